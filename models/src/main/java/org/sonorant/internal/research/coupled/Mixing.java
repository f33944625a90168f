package org.sonorant.internal.research.coupled;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.LogDomain;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * How speech x, a channel h and noise u add up in cepstra: y = x + h + C ln(1 + exp(C⁻¹(u - x - h))) (Karunatillake and
 * Young 2003, equations 84 and 85). Variances, slopes and curvatures follow its first-order Taylor series.
 */
public final class Mixing {
    /** A frame holds the cepstra, their slopes and their curvatures. */
    public static final int ORDERS = 3;

    private final DMatrixRMaj cosines;

    /**
     * The mixing at one point.
     *
     * @param cepstra y
     * @param slope the derivative of y by x or h; that by u is the identity less this
     * @param speechShares how much of each mel band's energy is speech
     */
    public record Mixed(DMatrixRMaj cepstra, DMatrixRMaj slope, double[] speechShares) {}

    /** Takes the orthonormal cosine transform C, with a row of mel bands for each of the cepstra. */
    public Mixing(DMatrixRMaj cosines) {
        this.cosines = cosines;
    }

    public DMatrixRMaj cosines() {
        return cosines;
    }

    /** Mixes the clean cepstra at an offset. */
    public Mixed at(float[] speech, int offset, Environment environment) {
        int size = cosines.numRows;
        DMatrixRMaj cepstra = Matrices.column(speech, offset, size);
        CommonOps_DDRM.addEquals(cepstra, Matrices.column(environment.channel(), 0, size));
        DMatrixRMaj lead = CommonOps_DDRM.subtract(Matrices.column(environment.noise(), 0, size), cepstra, null);
        DMatrixRMaj lifts = CommonOps_DDRM.multTransA(cosines, lead, null);
        double[] shares = new double[cosines.numCols];
        for (int band = 0; band < shares.length; band++) {
            lifts.data[band] = LogDomain.sum(0, lifts.data[band]);
            shares[band] = Math.exp(-lifts.data[band]);
        }
        CommonOps_DDRM.multAdd(cosines, lifts, cepstra);
        DMatrixRMaj scaled = cosines.copy();
        CommonOps_DDRM.multCols(scaled, shares);
        return new Mixed(cepstra, CommonOps_DDRM.multTransB(scaled, cosines, null), shares);
    }

    /** Returns a diagonal HMM of clean speech as it sounds in an environment. */
    public Fahmm mix(Fahmm clean, Environment environment) {
        return Fahmm.diagonal(clean.states().stream()
                .map(state -> FahmmState.diagonal(mix(state.noise(), environment), state.stayProbability()))
                .toList());
    }

    private Mixture mix(Mixture clean, Environment environment) {
        int size = cosines.numRows;
        double[] means = new double[clean.means().length];
        double[] variances = new double[means.length];
        for (int first = 0; first < means.length; first += ORDERS * size) {
            Mixed mixed = at(clean.means(), first, environment);
            for (int axis = 0; axis < ORDERS * size; axis++) {
                int row = axis % size;
                for (int column = 0, other = axis - row; column < size; column++, other++) {
                    double bySpeech = mixed.slope().unsafe_get(row, column);
                    double byNoise = (row == column ? 1 : 0) - bySpeech;
                    means[first + axis] += bySpeech * clean.means()[first + other];
                    variances[first + axis] += bySpeech * bySpeech * clean.variances()[first + other]
                            + byNoise * byNoise * environment.noiseVariances()[other];
                }
            }
            System.arraycopy(mixed.cepstra().data, 0, means, first, size);
        }
        return new Mixture(clean.weights(), Matrices.floats(means), Matrices.floats(variances));
    }
}
