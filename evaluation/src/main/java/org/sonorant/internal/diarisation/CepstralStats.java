package org.sonorant.internal.diarisation;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The sums that give some MFCC frames a Gaussian with a full covariance. */
final class CepstralStats {
    static final int CEPSTRA = 19;

    // Keeps the covariance of a few frames from being singular.
    private static final double VARIANCE_FLOOR = 0.01;

    private final DMatrixRMaj sums = new DMatrixRMaj(CEPSTRA, 1);
    private final DMatrixRMaj products = new DMatrixRMaj(CEPSTRA, CEPSTRA);
    private long frames;
    private double cost = Double.NaN;

    void add(float[] cepstra, int offset) {
        for (int row = 0; row < CEPSTRA; row++) {
            sums.data[row] += cepstra[offset + row];
            for (int column = 0; column < CEPSTRA; column++) {
                products.data[row * CEPSTRA + column] += (double) cepstra[offset + row] * cepstra[offset + column];
            }
        }
        frames++;
        cost = Double.NaN;
    }

    long frames() {
        return frames;
    }

    CepstralStats plus(CepstralStats other) {
        CepstralStats both = new CepstralStats();
        CommonOps_DDRM.add(sums, other.sums, both.sums);
        CommonOps_DDRM.add(products, other.products, both.products);
        both.frames = frames + other.frames;
        return both;
    }

    /** Returns the log likelihood that is lost if one Gaussian stands for both: the generalised likelihood ratio. */
    double costOfJoining(CepstralStats other) {
        return plus(other).cost() - cost() - other.cost();
    }

    private double cost() {
        if (Double.isNaN(cost)) {
            double count = Math.max(1, frames);
            DMatrixRMaj covariance = new DMatrixRMaj(CEPSTRA, CEPSTRA);
            CommonOps_DDRM.scale(1 / count, products, covariance);
            CommonOps_DDRM.multAddTransB(-1 / (count * count), sums, sums, covariance);
            for (int axis = 0; axis < CEPSTRA; axis++) {
                covariance.add(axis, axis, VARIANCE_FLOOR);
            }
            CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
            if (!cholesky.decompose(covariance)) {
                throw new IllegalStateException("a covariance with a floor is not positive definite");
            }
            cost = frames * Math.log(cholesky.computeDeterminant().real) / 2;
        }
        return cost;
    }
}
