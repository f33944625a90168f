package org.sonorant.internal.acoustic.fahmm;

import static org.sonorant.internal.kernel.Kernel.BLOCK;
import static org.sonorant.internal.kernel.Kernel.STRIP;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.kernel.Kernel;

/**
 * Works out all of a state's density that does not depend on the frame, in the order in which {@link PackedState} reads
 * it. A <em>row</em> has a float for each noise component of a block. Each block holds:
 *
 * <ol>
 *   <li>for each feature, a row of means and a row of precisions;
 *   <li>for each prior over the factors, a <em>whitener</em>: a row of constants, then L⁻¹ with the offsets L⁻¹Σx⁻¹μx, in
 *       the strips that {@link Kernel#logDensities} takes.
 * </ol>
 */
final class StatePacker {
    /** The log density of the lanes that fill up the last block. */
    private static final float UNUSED = -1e30f;

    private final Mixture noise;
    private final Loading loading;
    private final List<FactorPrior> priors;
    private final int factors;
    private final double[] shift;

    /** Takes priors that are measured from {@code origin}. */
    StatePacker(Mixture noise, Loading loading, double[] origin, List<FactorPrior> priors) {
        this.noise = noise;
        this.loading = loading;
        this.priors = priors;
        factors = origin.length;
        shift = loading.times(origin);
    }

    float[] pack() {
        int blocks = PackedState.blocksFor(noise.size());
        float[] data = new float[blocks * blockSize()];
        for (int component = 0; component < blocks * BLOCK; component++) {
            int lane = component / BLOCK * blockSize() + component % BLOCK;
            if (component < noise.size()) {
                packNoise(component, data, lane);
                packWhiteners(component, data, lane + noiseSize());
            } else {
                markUnused(data, lane + noiseSize());
            }
        }
        return requireFinite(data);
    }

    int blockSize() {
        return noiseSize() + priors.size() * whitenerSize();
    }

    int noiseSize() {
        return 2 * BLOCK * noise.dimension();
    }

    int whitenerSize() {
        return sizeUpTo(factors);
    }

    private void packNoise(int component, float[] data, int lane) {
        for (int axis = 0, at = lane; axis < noise.dimension(); axis++, at += 2 * BLOCK) {
            data[at] = (float) (noise.means()[component * noise.dimension() + axis] + shift[axis]);
            data[at + BLOCK] = 1 / noise.variances()[component * noise.dimension() + axis];
        }
    }

    private void packWhiteners(int component, float[] data, int lane) {
        double constant = noise.logPeak(component);
        DMatrixRMaj information = loading.information(noise, component);
        for (int prior = 0; prior < priors.size(); prior++) {
            int at = lane + prior * whitenerSize();
            data[at] = (float) (constant + packWhitener(priors.get(prior), information, data, at));
        }
    }

    /** Writes L⁻¹ with the offsets L⁻¹Σx⁻¹μx, and returns the factors' share of the constant. */
    private double packWhitener(FactorPrior prior, DMatrixRMaj information, float[] data, int at) {
        Cholesky precision = new Cholesky(CommonOps_DDRM.add(information, prior.precision(), null));
        DMatrixRMaj triangle = precision.whitener();
        for (int line = 0; line < factors; line++) {
            int first = at + sizeUpTo(line - line % STRIP) + line % STRIP * BLOCK;
            double offset = 0;
            for (int column = 0; column <= line; column++) {
                offset += triangle.unsafe_get(line, column) * prior.pull()[column];
                data[first + (column + 1) * STRIP * BLOCK] = (float) triangle.unsafe_get(line, column);
            }
            data[first] = (float) offset;
        }
        return prior.constant() - precision.logDeterminant() / 2;
    }

    private void markUnused(float[] data, int lane) {
        for (int prior = 0; prior < priors.size(); prior++) {
            data[lane + prior * whitenerSize()] = UNUSED;
        }
    }

    /** Returns the size of the row of constants and of the strips that hold some lines. */
    private int sizeUpTo(int lines) {
        int rows = 1;
        for (int line = 0; line < lines; line += STRIP) {
            rows += STRIP * (1 + Math.min(factors, line + STRIP));
        }
        return rows * BLOCK;
    }

    static float[] requireFinite(float[] data) {
        for (float value : data) {
            if (!Float.isFinite(value)) {
                throw new ArithmeticException("a variance or a mean is out of range");
            }
        }
        return data;
    }
}
