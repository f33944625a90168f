package org.sonorant.internal.acoustic.slds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A Gaussian over the hidden state. Its matrices are never changed. */
public record Belief(DMatrixRMaj mean, DMatrixRMaj covariance) {
    /** Returns the Gaussian with the moments of a mixture of two, the spread of their means included. */
    public Belief mergedWith(Belief other, double share) {
        DMatrixRMaj gap = CommonOps_DDRM.subtract(other.mean, mean, null);
        DMatrixRMaj merged = CommonOps_DDRM.add(1 - share, covariance, share, other.covariance, null);
        CommonOps_DDRM.multAddTransB(share * (1 - share), gap, gap, merged);
        return new Belief(CommonOps_DDRM.add(mean, share, gap, null), merged);
    }
}
