package org.sonorant.internal.training.research.resonance;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.research.resonance.Basis;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.StateFrames;

/** Trains the hidden layers of observation maps: kernels by an EM of their own, sigmoids by back-propagation (Ma 2000, 2.3.3). */
final class Bases {
    private static final int UNITS = 8;
    private static final int KERNEL_ITERATIONS = 5;
    // Kernels as narrow as their clusters would leave gaps in which the filter finds no slope.
    private static final double KERNEL_WIDENING = 4;
    private static final int DESCENTS = 16;
    private static final double FIRST_STEP = 0.01;

    /** A smoothed hidden state, its frame less the noise's mean, and that noise's variances. */
    record Sample(double[] point, double[] wanted, float[] variances) {}

    private Bases() {}

    /** Spreads units over some points, which lie end to end. */
    static Basis start(Basis.Kind kind, float[] points, int size) {
        if (kind == Basis.Kind.LINEAR) {
            return Basis.linear(size);
        }
        float[] some = points.length == 0 ? new float[size] : points;
        DiagonalEm em = new DiagonalEm(new StateFrames(size, new float[][] {some}));
        Fahmm whole = em.singleGaussians();
        double[] variances = DoubleStream.of(whole.states().get(0).noise().spread())
                .map(variance -> 1 + variance)
                .toArray();
        Mixture clusters = em.grow(whole, new int[] {UNITS}, KERNEL_ITERATIONS)
                .states()
                .get(0)
                .noise();
        SplittableRandom random = new SplittableRandom(0);
        DoubleStream.Builder parameters = DoubleStream.builder();
        for (int unit = 0; unit < UNITS; unit++) {
            double[] centre = Matrices.doubles(clusters.means(), unit * size, size);
            if (kind == Basis.Kind.RBF) {
                DoubleStream.of(centre).forEach(parameters);
                DoubleStream.of(variances)
                        .map(variance -> 1 / (KERNEL_WIDENING * variance))
                        .forEach(parameters);
            } else {
                double[] weights = DoubleStream.of(variances)
                        .map(variance -> random.nextGaussian() / Math.sqrt(variance))
                        .toArray();
                DoubleStream.of(weights).forEach(parameters);
                parameters.add(-IntStream.range(0, size)
                        .mapToDouble(axis -> weights[axis] * centre[axis])
                        .sum());
            }
        }
        return new Basis(kind, size, Matrices.floats(parameters.build().toArray()));
    }

    /** Takes steps of gradient descent on an MLP's first layer, and keeps those that lower the error (equation 2.20). */
    static Basis descend(Basis start, float[] map, List<Sample> samples) {
        Basis best = start;
        double[] gradient = new double[start.parameters().length];
        double least = error(best, map, samples, gradient);
        double step = FIRST_STEP;
        for (int descent = 0; descent < DESCENTS && !samples.isEmpty(); descent++) {
            float[] moved = best.parameters().clone();
            for (int i = 0; i < moved.length; i++) {
                moved[i] -= (float) (step * gradient[i] / samples.size());
            }
            Basis tried = new Basis(start.kind(), start.inputs(), moved);
            double[] next = new double[gradient.length];
            double error = error(tried, map, samples, next);
            if (error < least) {
                best = tried;
                least = error;
                gradient = next;
                step *= 2;
            } else {
                step /= 4;
            }
        }
        return best;
    }

    /** Returns half the weighted squared error, and adds its gradient. */
    static double error(Basis basis, float[] map, List<Sample> samples, double[] gradient) {
        int units = basis.units();
        int size = basis.inputs();
        double[] values = new double[units];
        double[] slopes = new double[units * size];
        double sum = 0;
        for (Sample sample : samples) {
            basis.evaluate(sample.point(), values, slopes);
            double[] given = Loading.addLoaded(map, values, new double[sample.wanted().length]);
            double[] blame = new double[units];
            for (int axis = 0; axis < given.length; axis++) {
                double miss = given[axis] - sample.wanted()[axis];
                double weighted = miss / sample.variances()[axis];
                sum += miss * weighted / 2;
                for (int unit = 0; unit < units; unit++) {
                    blame[unit] += weighted * map[axis * units + unit];
                }
            }
            for (int unit = 0, at = 0; unit < units; unit++) {
                double inner = blame[unit] * values[unit] * (1 - values[unit]);
                for (double input : sample.point()) {
                    gradient[at++] += inner * input;
                }
                gradient[at++] += inner;
            }
        }
        return sum;
    }
}
