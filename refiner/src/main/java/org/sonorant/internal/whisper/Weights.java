package org.sonorant.internal.whisper;

import java.util.Arrays;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.checkpoint.TorchLayers;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.TransformerLayer;

/** A checkpoint's tensors, by the names that the transformers library gives the parts of Whisper. */
record Weights(Safetensors tensors, String prefix, int width) {
    static Weights of(Safetensors tensors, int width) {
        return new Weights(tensors, tensors.has("encoder.conv1.weight") ? "" : "model.", width);
    }

    Weights within(String part) {
        return new Weights(tensors, prefix + part + ".", width);
    }

    /** Returns a tensor's full name, once it is known to have a shape. */
    String shaped(String name, int... shape) {
        if (!Arrays.equals(tensors.shape(prefix + name), shape)) {
            throw new IllegalArgumentException("the shape of " + prefix + name + " does not fit its config.json");
        }
        return prefix + name;
    }

    float[][] positions(int count) {
        return tensors.rows(shaped("embed_positions.weight", count, width));
    }

    LayerNorm norm(String name) {
        shaped(name + ".weight", width);
        return TorchLayers.norm(tensors, prefix + name);
    }

    /** Returns some of an attention's square matrices as one layer. */
    Linear projections(String attention, String... kinds) {
        String[] names = new String[kinds.length];
        for (int i = 0; i < names.length; i++) {
            shaped(attention + "." + kinds[i] + "_proj.weight", width, width);
            names[i] = prefix + attention + "." + kinds[i] + "_proj";
        }
        return TorchLayers.linear(tensors, names);
    }

    /** Returns a convolution as a matrix whose inputs are those of each tap in turn. */
    Linear convolution(String name, int inputs, int taps) {
        float[][] rows = tensors.rows(shaped(name + ".weight", width, inputs, taps));
        for (float[] row : rows) {
            float[] byInput = row.clone();
            for (int i = 0; i < row.length; i++) {
                row[i % taps * inputs + i / taps] = byInput[i];
            }
        }
        return TorchLayers.linear(rows, tensors.values(prefix + name + ".bias"));
    }

    TransformerLayer layer() {
        return new TransformerLayer(
                norm("self_attn_layer_norm"),
                projections("self_attn", "q", "k", "v"),
                projections("self_attn", "out"),
                norm("final_layer_norm"),
                TorchLayers.linear(tensors, prefix + "fc1"),
                TorchLayers.linear(tensors, prefix + "fc2"));
    }
}
