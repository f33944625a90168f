package org.sonorant.internal.training.encoder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.frontend.Transformer;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.RelativeHeads;
import org.sonorant.internal.neural.TransformerLayer;

/** The way back from {@link TrainedWeights}, so that a finished model can be trained further. */
public final class UnpackedWeights {
    private final SafetensorsWriter tensors = new SafetensorsWriter();

    private UnpackedWeights() {}

    /** Writes a model's encoder, and the means of its states as {@code means}. */
    public static void write(ModelFiles files, Path file) throws IOException {
        Acoustics model = files.acoustics(files.acousticNames().get(0));
        if (!(model.frontEnd().encoder().orElse(null) instanceof Transformer encoder)
                || !(model.acoustic() instanceof Fahmm fahmm)) {
            throw new IOException("only a model with a transformer encoder and a FAHMM can be unpacked");
        }
        UnpackedWeights weights = new UnpackedWeights();
        weights.add(encoder);
        weights.tensors.add("means", fahmm.stateCount(), fahmm.dimension(), (state, axis) -> fahmm.states()
                .get(state)
                .noise()
                .mean(0, axis));
        weights.tensors.write(file);
    }

    private void add(Transformer encoder) {
        List<Transformer.Block> blocks = encoder.blocks();
        tensors.add(
                "window",
                new float[] {encoder.leftContext(), blocks.get(0).heads().farthestBack()});
        add("conv1", encoder.conv1());
        add("conv2", encoder.conv2());
        tensors.add("position", encoder.position());
        for (int index = 0; index < blocks.size(); index++) {
            add("layers." + index + ".", blocks.get(index).layer());
            add("layers." + index + ".attention.", blocks.get(index).heads());
        }
        add("norm", encoder.norm());
        add("bottleneck", encoder.bottleneck());
    }

    private void add(String prefix, TransformerLayer layer) {
        add(prefix + "attention_norm", layer.attentionNorm());
        add(prefix + "attention.query_key_value", layer.queryKeyValue());
        add(prefix + "attention.out", layer.out());
        add(prefix + "mlp_norm", layer.mlpNorm());
        add(prefix + "mlp_in", layer.mlpIn());
        add(prefix + "mlp_out", layer.mlpOut());
    }

    private void add(String prefix, RelativeHeads heads) {
        int count = heads.sinkBias().length;
        tensors.add(prefix + "position_bias", count, heads.positionBias());
        tensors.add(prefix + "sink_bias", heads.sinkBias());
        tensors.add(prefix + "sink_key", count, heads.sinkKey());
        tensors.add(prefix + "sink_value", count, heads.sinkValue());
    }

    private void add(String name, LayerNorm norm) {
        tensors.add(name + ".weight", norm.gain());
        tensors.add(name + ".bias", norm.bias());
    }

    private void add(String name, Linear layer) {
        tensors.add(name + ".weight", layer.outputs(), layer.inputs(), (output, input) -> layer.weights()
                .weight(input, output));
        tensors.add(name + ".bias", layer.bias());
    }
}
