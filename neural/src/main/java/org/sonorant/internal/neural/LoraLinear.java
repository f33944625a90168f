package org.sonorant.internal.neural;

import java.util.function.Function;

/**
 * A pretrained layer plus a product of low rank (LoRA; Hu and others, 2021). They are not merged, so the pretrained
 * matrix is the same for all that adapt it.
 */
record LoraLinear(Linear frozen, Linear down, Linear up) {
    LoraLinear {
        if (down.inputs() != frozen.inputs() || up.inputs() != down.outputs() || up.outputs() != frozen.outputs()) {
            throw new IllegalArgumentException("the adapter does not fit the pretrained network");
        }
    }

    static LoraLinear of(NamedTensors adapter, Function<String, QuantisedMatrix> pretrained, String name) {
        return new LoraLinear(
                new Linear(pretrained.apply(name), adapter.values(name + ".bias")),
                new Linear(adapter.matrix(name + ".down")),
                new Linear(adapter.matrix(name + ".up")));
    }

    int inputs() {
        return frozen.inputs();
    }

    int outputs() {
        return frozen.outputs();
    }

    /** Writes the results for the first {@code count} vectors. */
    void apply(float[][] vectors, int count, float[][] results, FastConformer.Buffers buffers) {
        frozen.apply(vectors, count, results, buffers.room());
        down.apply(vectors, count, buffers.lowRank(), buffers.room());
        up.addTo(buffers.lowRank(), count, results, buffers.room());
    }
}
