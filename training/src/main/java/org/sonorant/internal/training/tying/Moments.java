package org.sonorant.internal.training.tying;

/** The sums that one diagonal Gaussian is estimated from. */
final class Moments {
    // Keeps a run of identical frames from looking like a perfect cluster.
    private static final double LEAST_VARIANCE = 0.01;

    private final double[] sums;
    private long count;

    Moments(int dimension) {
        sums = new double[2 * dimension];
    }

    long count() {
        return count;
    }

    void addFrame(float[] frames, int offset) {
        count++;
        for (int axis = 0; 2 * axis < sums.length; axis++) {
            double value = frames[offset + axis];
            sums[2 * axis] += value;
            sums[2 * axis + 1] += value * value;
        }
    }

    void add(Moments other) {
        count += other.count;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += other.sums[i];
        }
    }

    /** Returns the moments of the axes from {@code from} up to {@code to}. */
    Moments slice(int from, int to) {
        Moments slice = new Moments(to - from);
        slice.count = count;
        System.arraycopy(sums, 2 * from, slice.sums, 0, slice.sums.length);
        return slice;
    }

    /** Returns how much likelihood is lost when one Gaussian has to serve both. */
    double lossOfMerging(Moments other) {
        Moments both = new Moments(sums.length / 2);
        both.add(this);
        both.add(other);
        return logLikelihood() + other.logLikelihood() - both.logLikelihood();
    }

    /** Leaves out the terms that depend on the count alone. */
    private double logLikelihood() {
        double logDeterminant = 0;
        for (int i = 0; count > 0 && i < sums.length; i += 2) {
            double mean = sums[i] / count;
            logDeterminant += Math.log(Math.max(LEAST_VARIANCE, sums[i + 1] / count - mean * mean));
        }
        return -0.5 * count * logDeterminant;
    }
}
