package org.sonorant.internal.neural;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;

/**
 * A network's weights under the names that PyTorch gives them. One that is missing is an IllegalArgumentException.
 *
 * @param floats the small tensors, the last index changing fastest
 */
public record NamedTensors(SortedMap<String, float[]> floats, SortedMap<String, QuantisedMatrix> matrices) {
    public float[] values(String name) {
        return named(floats, name);
    }

    /** Returns a small tensor in rows of some width. */
    public float[][] rows(String name, int width) {
        float[] values = values(name);
        if (values.length % width != 0) {
            throw new IllegalArgumentException(name + " has no rows of " + width + " values");
        }
        float[][] rows = new float[values.length / width][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
        return rows;
    }

    public QuantisedMatrix matrix(String name) {
        return named(matrices, name);
    }

    /** Returns an affine layer. One without a bias gets zeros. */
    public Linear linear(String name) {
        QuantisedMatrix weights = matrix(name + ".weight");
        float[] bias = floats.get(name + ".bias");
        return bias == null ? new Linear(weights) : new Linear(weights, bias);
    }

    public LayerNorm norm(String name) {
        return new LayerNorm(values(name + ".weight"), values(name + ".bias"));
    }

    private static <T> T named(Map<String, T> tensors, String name) {
        T tensor = tensors.get(name);
        if (tensor == null) {
            throw new IllegalArgumentException("it has no tensor " + name);
        }
        return tensor;
    }
}
