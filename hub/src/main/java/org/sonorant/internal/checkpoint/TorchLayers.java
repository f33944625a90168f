package org.sonorant.internal.checkpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.QuantisedMatrix;

/** Makes layers of tensors that are named and laid out as PyTorch does. */
public final class TorchLayers {
    private TorchLayers() {}

    public static LayerNorm norm(Safetensors tensors, String name) {
        return new LayerNorm(tensors.values(name + ".weight"), tensors.values(name + ".bias"));
    }

    /** Returns one layer with the outputs of several side by side. One without a bias gets zeros. */
    public static Linear linear(Safetensors tensors, String... names) {
        List<float[]> rows = new ArrayList<>();
        for (String name : names) {
            Collections.addAll(rows, tensors.rows(name + ".weight"));
        }
        return linear(rows.toArray(float[][]::new), bias(tensors, names));
    }

    /** Returns the biases of several layers side by side. */
    static float[] bias(Safetensors tensors, String... names) {
        float[] bias = {};
        for (String name : names) {
            float[] own = tensors.has(name + ".bias")
                    ? tensors.values(name + ".bias")
                    : new float[tensors.shape(name + ".weight")[0]];
            bias = Arrays.copyOf(bias, bias.length + own.length);
            System.arraycopy(own, 0, bias, bias.length - own.length, own.length);
        }
        return bias;
    }

    /** Takes a row for each output. */
    public static Linear linear(float[][] byOutput, float[] bias) {
        return new Linear(matrix(byOutput), bias);
    }

    /** Takes a row for each output. */
    public static QuantisedMatrix matrix(float[][] byOutput) {
        if (byOutput.length == 0
                || byOutput[0].length == 0
                || Arrays.stream(byOutput).anyMatch(row -> row.length != byOutput[0].length)) {
            throw new IllegalArgumentException("a layer's weights are no matrix");
        }
        float[][] byInput = new float[byOutput[0].length][byOutput.length];
        // In bands, so that the rows that are read stay in the processor's cache.
        for (int first = 0; first < byOutput.length; first += Short.SIZE) {
            int end = Math.min(byOutput.length, first + Short.SIZE);
            for (int input = 0; input < byInput.length; input++) {
                float[] row = byInput[input];
                for (int output = first; output < end; output++) {
                    row[output] = byOutput[output][input];
                }
            }
        }
        return new QuantisedMatrix(byInput);
    }
}
