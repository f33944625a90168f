package org.sonorant.internal.training.estimation;

import java.util.Arrays;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/** Collects a mixture's new parameters. A component with too few frames to tell keeps its old mean and variance. */
final class MixtureUpdate {
    static final double LEAST_COUNT = 2;
    private static final double LEAST_WEIGHT = 1e-6;

    private final int dimension;
    private final double[] counts;
    private final float[] means;
    private final float[] variances;

    MixtureUpdate(Mixture old) {
        dimension = old.dimension();
        counts = new double[old.size()];
        means = old.means().clone();
        variances = old.variances().clone();
    }

    /** Notes a component's count, and tells whether that is enough to estimate the rest. */
    boolean weigh(int component, double count) {
        counts[component] = count;
        return count >= LEAST_COUNT;
    }

    void set(int component, int axis, double mean, double variance) {
        means[component * dimension + axis] = (float) mean;
        variances[component * dimension + axis] = (float) variance;
    }

    Mixture result() {
        double total = Arrays.stream(counts).sum();
        float[] weights = new float[counts.length];
        for (int component = 0; component < weights.length; component++) {
            weights[component] =
                    (float) Math.max(LEAST_WEIGHT, total > 0 ? counts[component] / total : 1.0 / counts.length);
        }
        return new Mixture(weights, means, variances);
    }
}
