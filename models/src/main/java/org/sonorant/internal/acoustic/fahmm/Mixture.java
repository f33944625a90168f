package org.sonorant.internal.acoustic.fahmm;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.sonorant.internal.acoustic.Matrices;

/**
 * A mixture of Gaussians with diagonal covariances.
 *
 * @param means a row for each component
 * @param variances a row for each component
 */
public record Mixture(float[] weights, float[] means, float[] variances) {
    /** The state space of a model without factors. */
    public static final Mixture POINT = new Mixture(new float[] {1}, new float[0], new float[0]);

    private static final int FACTORS_IN_A_DOUBLE = 6;

    public Mixture {
        if (weights.length == 0 || means.length != variances.length || means.length % weights.length != 0) {
            throw new IllegalArgumentException("a mixture's weights, means and variances do not fit each other");
        }
        for (float weight : weights) {
            if (!(weight > 0 && Float.isFinite(weight))) {
                throw new IllegalArgumentException("a mixture has the weight " + weight);
            }
        }
        for (int i = 0; i < means.length; i++) {
            if (!(variances[i] > 0 && Float.isFinite(variances[i]) && Float.isFinite(means[i]))) {
                throw new IllegalArgumentException("a Gaussian has mean " + means[i] + " and variance " + variances[i]);
            }
        }
    }

    public static Mixture single(double[] means, double[] variances) {
        return new Mixture(new float[] {1}, Matrices.floats(means), Matrices.floats(variances));
    }

    /** Returns the Gaussian of mean 0 and variance 1. */
    public static Mixture standard(int dimension) {
        return around(new double[dimension]);
    }

    /** Returns a Gaussian of variance 1. */
    public static Mixture around(double[] means) {
        return single(means, DoubleStream.of(means).map(mean -> 1).toArray());
    }

    /** Returns some single Gaussians as one mixture, whose weights are in proportion to theirs. */
    public static Mixture joined(List<Mixture> gaussians) {
        float[] weights = new float[gaussians.size()];
        double total =
                gaussians.stream().mapToDouble(gaussian -> gaussian.weights[0]).sum();
        int dimension = gaussians.get(0).dimension();
        float[] means = new float[weights.length * dimension];
        float[] variances = new float[means.length];
        for (int component = 0; component < weights.length; component++) {
            weights[component] = (float) (gaussians.get(component).weights[0] / total);
            System.arraycopy(gaussians.get(component).means, 0, means, component * dimension, dimension);
            System.arraycopy(gaussians.get(component).variances, 0, variances, component * dimension, dimension);
        }
        return new Mixture(weights, means, variances);
    }

    /** Returns the mixture as it comes out of a square matrix, without the correlations which that brings. */
    public Mixture through(DMatrixRMaj matrix) {
        int dimension = dimension();
        double[] newMeans = new double[means.length];
        double[] newVariances = new double[means.length];
        for (int at = 0; at < means.length; at++) {
            int row = at % dimension;
            for (int column = 0; column < dimension; column++) {
                double weight = matrix.unsafe_get(row, column);
                newMeans[at] += weight * means[at - row + column];
                newVariances[at] += weight * weight * variances[at - row + column];
            }
        }
        return new Mixture(weights, Matrices.floats(newMeans), Matrices.floats(newVariances));
    }

    public int size() {
        return weights.length;
    }

    public int dimension() {
        return means.length / weights.length;
    }

    public float mean(int component, int axis) {
        return means[component * dimension() + axis];
    }

    public float variance(int component, int axis) {
        return variances[component * dimension() + axis];
    }

    /** Returns a component's weighted log density at its own mean. */
    public double logPeak(int component) {
        int dimension = dimension();
        double logDeterminant = dimension * Math.log(2 * Math.PI);
        // Logarithms are slow before the JIT has seen them, and a double holds the product of a few floats.
        for (int at = component * dimension, end = at + dimension; at < end; ) {
            double product = 1;
            for (int last = Math.min(end, at + FACTORS_IN_A_DOUBLE); at < last; at++) {
                product *= variances[at];
            }
            logDeterminant += Math.log(product);
        }
        return Math.log(weights[component]) - logDeterminant / 2;
    }

    /** Returns the mean of the whole mixture. */
    public double[] centre() {
        double[] centre = new double[dimension()];
        for (int component = 0, at = 0; component < size(); component++) {
            for (int axis = 0; axis < centre.length; axis++, at++) {
                centre[axis] += (double) weights[component] * means[at];
            }
        }
        return centre;
    }

    /** Returns the variances of the whole mixture. */
    public double[] spread() {
        double[] centre = centre();
        double[] spread = new double[dimension()];
        for (int component = 0, at = 0; component < size(); component++) {
            for (int axis = 0; axis < spread.length; axis++, at++) {
                double offset = means[at] - centre[axis];
                spread[axis] += weights[component] * (variances[at] + offset * offset);
            }
        }
        return spread;
    }
}
