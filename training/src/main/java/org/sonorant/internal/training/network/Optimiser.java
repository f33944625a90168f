package org.sonorant.internal.training.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.neural.Matrix;

/**
 * Moves weights down their gradient. The mixing matrices follow their orthogonalised momentum (Muon), so that rare
 * directions learn as fast as common ones. The rest follow Adam.
 */
final class Optimiser {
    private static final float MIXING_RATE = 0.012f;
    private static final float MIXING_DECAY = 0.04f;
    private static final float OTHER_RATE = 0.003f;
    private static final float MOMENTUM = 0.92f;
    private static final float SQUARE_MOMENTUM = 0.99f;
    private static final float LEAST_DEVIATION = 1e-6f;
    private static final int WARM_UP_STEPS = 40;

    private final List<Matrix> weights;
    private final List<Matrix> means;
    private final List<Matrix> squares;
    private final int mixingCount;
    private int steps;

    Optimiser(Weights weights) {
        this.weights = weights.all();
        means = weights.zeros().all();
        squares = weights.zeros().all();
        mixingCount = weights.mixing().size();
    }

    /** Takes a step along the sum of some gradients, and clears them. {@code rateShare} is from 0 to 1. */
    void step(List<Weights> gradients, double rateShare) {
        steps++;
        float warmedShare = (float) (rateShare * Math.min(1, (double) steps / WARM_UP_STEPS));
        List<List<Matrix>> parts = gradients.stream().map(Weights::all).toList();
        IntStream.range(0, weights.size()).parallel().forEach(index -> {
            Matrix gradient = parts.get(0).get(index);
            parts.stream().skip(1).forEach(part -> moveInto(part.get(index).values(), gradient.values()));
            blend(means.get(index).values(), MOMENTUM, gradient.values());
            if (index < mixingCount) {
                stepMixing(index, gradient, warmedShare * MIXING_RATE);
            } else {
                stepOther(index, gradient.values(), warmedShare * OTHER_RATE);
            }
            Arrays.fill(gradient.values(), 0);
        });
    }

    int steps() {
        return steps;
    }

    /** Writes the weights too. */
    void writeTo(BinaryWriter out) {
        out.writeInt(steps);
        List.of(weights, means, squares).forEach(part -> part.forEach(matrix -> out.writeFloats(matrix.values())));
    }

    void readFrom(BinaryReader in) {
        steps = in.readInt();
        List.of(weights, means, squares)
                .forEach(part -> part.forEach(
                        matrix -> System.arraycopy(in.readFloats(), 0, matrix.values(), 0, matrix.size())));
    }

    private void stepMixing(int index, Matrix gradient, float rate) {
        // Nesterov's form: the momentum as it will be after one more such gradient.
        blend(gradient.values(), 1 - MOMENTUM, means.get(index).values());
        float[] direction = new Orthogonaliser().apply(gradient).values();
        float[] values = weights.get(index).values();
        float kept = 1 - rate * MIXING_DECAY;
        float length = rate * (float) Math.sqrt(Math.max(1, (double) gradient.columns() / gradient.rows()));
        for (int i = 0; i < values.length; i++) {
            values[i] = kept * values[i] - length * direction[i];
        }
    }

    private void stepOther(int index, float[] gradient, float rate) {
        float[] values = weights.get(index).values();
        float[] mean = means.get(index).values();
        float[] square = squares.get(index).values();
        float unbiased =
                (float) (rate * Math.sqrt(1 - Math.pow(SQUARE_MOMENTUM, steps)) / (1 - Math.pow(MOMENTUM, steps)));
        for (int i = 0; i < values.length; i++) {
            square[i] += (1 - SQUARE_MOMENTUM) * (gradient[i] * gradient[i] - square[i]);
            values[i] -= unbiased * mean[i] / ((float) Math.sqrt(square[i]) + LEAST_DEVIATION);
        }
    }

    private static void blend(float[] values, float kept, float[] others) {
        for (int i = 0; i < values.length; i++) {
            values[i] = kept * values[i] + (1 - kept) * others[i];
        }
    }

    private static void moveInto(float[] values, float[] sums) {
        for (int i = 0; i < values.length; i++) {
            sums[i] += values[i];
        }
        Arrays.fill(values, 0);
    }
}
