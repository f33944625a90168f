package org.sonorant.internal.neural;

import java.util.Optional;
import java.util.function.Function;

/**
 * A pretrained layer plus a product of low rank (LoRA; Hu and others, 2021). They are not merged, so the pretrained
 * matrix is the same for all that adapt it.
 */
record LoraLinear(Linear frozen, Optional<LowRank> lora) {
    record LowRank(Linear down, Linear up) {}

    /** Tensors that adapt nothing give the pretrained layer alone. */
    static LoraLinear of(NamedTensors adapter, Function<String, QuantisedMatrix> pretrained, String name) {
        Linear frozen = new Linear(pretrained.apply(name), adapter.values(name + ".bias"));
        if (!adapter.matrices().containsKey(name + ".down")) {
            return new LoraLinear(frozen, Optional.empty());
        }
        Linear down = new Linear(adapter.matrix(name + ".down"));
        Linear up = new Linear(adapter.matrix(name + ".up"));
        if (down.inputs() != frozen.inputs() || up.inputs() != down.outputs() || up.outputs() != frozen.outputs()) {
            throw new IllegalArgumentException("the adapter does not fit the pretrained network");
        }
        return new LoraLinear(frozen, Optional.of(new LowRank(down, up)));
    }

    int inputs() {
        return frozen.inputs();
    }

    int outputs() {
        return frozen.outputs();
    }

    int rank() {
        return lora.map(product -> product.down.outputs()).orElse(0);
    }

    /** Writes the results for the first {@code count} vectors. */
    void apply(float[][] vectors, int count, float[][] results, FastConformer.Buffers buffers) {
        frozen.apply(vectors, count, results, buffers.room());
        if (lora.isPresent()) {
            lora.get().down.apply(vectors, count, buffers.lowRank(), buffers.room());
            lora.get().up.addTo(buffers.lowRank(), count, results, buffers.room());
        }
    }
}
