package org.sonorant.internal.acoustic.slds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Cholesky;

/** A likelihood of the hidden state x in information form: exp(constant + x'pull - x'information x / 2). */
public record Evidence(DMatrixRMaj information, DMatrixRMaj pull, double constant) {
    /** A belief after some evidence, with the log probability that it gave the evidence. */
    public record Update(Belief belief, double logLikelihood) {}

    public static Evidence none(int size) {
        return new Evidence(new DMatrixRMaj(size, size), new DMatrixRMaj(size, 1), 0);
    }

    /** Returns a belief's density as evidence, which spares inverting it again for each use. */
    public static Evidence of(Belief belief) {
        Cholesky covariance = new Cholesky(belief.covariance());
        DMatrixRMaj precision = covariance.inverse();
        DMatrixRMaj pull = CommonOps_DDRM.mult(precision, belief.mean(), null);
        return new Evidence(
                precision, pull, -(covariance.logDeterminant() + CommonOps_DDRM.dot(pull, belief.mean())) / 2);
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
        Cholesky precision = new Cholesky(information);
        DMatrixRMaj covariance = precision.inverse();
        DMatrixRMaj mean = CommonOps_DDRM.mult(covariance, pull, null);
        return new Update(
                new Belief(mean, covariance),
                constant + (CommonOps_DDRM.dot(pull, mean) - precision.logDeterminant()) / 2);
    }

    /** Returns the log likelihood that {@link #resolve} would, and spares the inverse that the belief needs. */
    public double logLikelihood() {
        Cholesky precision = new Cholesky(information);
        return constant + (precision.inverseSquare(pull) - precision.logDeterminant()) / 2;
    }
}
