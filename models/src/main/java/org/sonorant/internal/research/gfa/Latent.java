package org.sonorant.internal.research.gfa;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.FactorPrior;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.fahmm.PackedState;

/**
 * The hidden layers of some states: x = C z + ζ with standard normal sources z, and o = Λ x + v (Yao 2005, equations 3,
 * 4 and 7).
 *
 * @param loading Λ, a row of factors for each feature
 * @param mixing C, a row of sources for each factor
 * @param residual the mixture of ζ
 */
public record Latent(float[] loading, float[] mixing, Mixture residual) {
    public Latent {
        if (residual.dimension() == 0 || mixing.length == 0 || mixing.length % residual.dimension() != 0) {
            throw new IllegalArgumentException("a latent vector's sources do not fit its factors");
        }
        Loading.requireFinite(mixing);
    }

    public int factors() {
        return residual.dimension();
    }

    public int sources() {
        return mixing.length / factors();
    }

    /** Returns the covariance V + CC' of x in one component (equation 5). */
    public DMatrixRMaj covariance(int component) {
        DMatrixRMaj spread = Matrices.of(mixing, factors(), sources());
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(spread, spread, null);
        for (int factor = 0; factor < factors(); factor++) {
            covariance.add(factor, factor, residual.variance(component, factor));
        }
        return covariance;
    }

    /** Returns a noise mixture under these factors, ready for scoring. */
    public PackedState pack(Mixture noise) {
        double[] centre = residual.centre();
        return new PackedState(noise, new Loading(loading, noise.dimension()), centre, priors(centre));
    }

    /** Returns the components of x, measured from an origin. */
    public List<FactorPrior> priors(double[] origin) {
        return IntStream.range(0, residual.size())
                .mapToObj(component -> FactorPrior.of(residual, component, origin, covariance(component)))
                .toList();
    }

    /** Returns the mixture of x without its correlations. */
    Mixture marginals() {
        float[] variances = residual.variances().clone();
        for (int at = 0; at < variances.length; at++) {
            for (int source = 0; source < sources(); source++) {
                float weight = mixing[at % factors() * sources() + source];
                variances[at] += weight * weight;
            }
        }
        return new Mixture(residual.weights(), residual.means(), variances);
    }
}
