package org.sonorant.internal.acoustic.slds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A likelihood of the hidden state x in information form: exp(constant + x'pull - x'information x / 2). */
public record Evidence(DMatrixRMaj information, DMatrixRMaj pull, double constant) {
    /** A belief after some evidence, with the log probability that it gave the evidence. */
    public record Update(Belief belief, double logLikelihood) {}

    public static Evidence none(int size) {
        return new Evidence(new DMatrixRMaj(size, size), new DMatrixRMaj(size, 1), 0);
    }

    /** Returns a belief's density as evidence, which spares inverting it again for each use. */
    public static Evidence of(Belief belief) {
        Inverse precision = Inverse.of(belief.covariance());
        DMatrixRMaj pull = CommonOps_DDRM.mult(precision.matrix(), belief.mean(), null);
        return new Evidence(
                precision.matrix(), pull, -(precision.logDeterminant() + CommonOps_DDRM.dot(pull, belief.mean())) / 2);
    }

    public Evidence times(Evidence other) {
        return new Evidence(
                CommonOps_DDRM.add(information, other.information, null),
                CommonOps_DDRM.add(pull, other.pull, null),
                constant + other.constant);
    }

    public Evidence plus(double logFactor) {
        return new Evidence(information, pull, constant + logFactor);
    }

    /** Normalises a product that holds one belief: the Kalman update, in the hidden state's dimensions alone. */
    public Update resolve() {
        Inverse covariance = Inverse.of(information);
        DMatrixRMaj mean = CommonOps_DDRM.mult(covariance.matrix(), pull, null);
        return new Update(
                new Belief(mean, covariance.matrix()),
                constant + (CommonOps_DDRM.dot(pull, mean) - covariance.logDeterminant()) / 2);
    }
}
