package org.sonorant.internal.tagger;

import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.SparseLinear;
import org.sonorant.internal.neural.Workspace;

/** One direction of an LSTM layer. Its gates are in PyTorch's order: input, forget, cell, output. */
public final class Lstm {
    public static final int GATES = 4;

    private final Linear input;
    private final SparseLinear recurrent;
    private final int size;

    /** Takes the recurrent weights with a row for each value of the state. */
    public Lstm(Linear input, float[][] recurrent) {
        size = recurrent.length;
        if (input.outputs() != GATES * size || recurrent[0].length != input.outputs()) {
            throw new IllegalArgumentException("an LSTM's weights do not fit its gates");
        }
        this.input = input;
        this.recurrent = new SparseLinear(recurrent);
    }

    Linear input() {
        return input;
    }

    int size() {
        return size;
    }

    /** Writes its state after each vector to the results, from {@code column} on. */
    void run(float[][] vectors, boolean backwards, float[][] results, int column, Workspace room) {
        float[][] allGates = new float[vectors.length][GATES * size];
        input.apply(vectors, vectors.length, allGates, room);
        SparseLinear.Workspace stepRoom = new SparseLinear.Workspace(GATES * size);
        float[] hidden = new float[size];
        float[] cell = new float[size];
        for (int step = 0; step < vectors.length; step++) {
            int time = backwards ? vectors.length - 1 - step : step;
            float[] gates = allGates[time];
            recurrent.addProduct(hidden, gates, stepRoom);
            update(gates, cell, hidden);
            System.arraycopy(hidden, 0, results[time], column, size);
        }
    }

    /** Takes a cell and its output one step on. */
    public static void update(float[] gates, float[] cell, float[] hidden) {
        for (int i = 0, size = cell.length; i < size; i++) {
            cell[i] = sigmoid(gates[size + i]) * cell[i] + sigmoid(gates[i]) * tanh(gates[2 * size + i]);
            hidden[i] = sigmoid(gates[3 * size + i]) * tanh(cell[i]);
        }
    }

    private static float sigmoid(float x) {
        return 0.5f + 0.5f * tanh(0.5f * x);
    }

    /** Lambert's continued fraction, within 0.0001. Unlike {@link Math#tanh} it is quick, and alike on all machines. */
    static float tanh(float x) {
        float bounded = x > 4.97f ? 4.97f : x < -4.97f ? -4.97f : x;
        float square = bounded * bounded;
        return bounded
                * (135135 + square * (17325 + square * (378 + square)))
                / (135135 + square * (62370 + square * (3150 + square * 28)));
    }
}
