package org.sonorant.internal.training.research.gfa;

import static org.sonorant.internal.acoustic.UnusableStateException.blaming;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.FactorPrior;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Belief;
import org.sonorant.internal.research.gfa.GfaHmm;
import org.sonorant.internal.research.gfa.Latent;
import org.sonorant.internal.training.estimation.ComponentStatistics;
import org.sonorant.internal.training.estimation.FactorMoments;
import org.sonorant.internal.training.estimation.Regression;
import org.sonorant.internal.training.estimation.RegressionSums;
import org.sonorant.internal.training.estimation.StateFrames;

/**
 * The EM of Yao (2005), equations 34 to 42. The paper passes only the likeliest component's point estimate of x up to z.
 * Here the whole posterior goes up, so that the likelihood can't fall.
 */
final class GfaEm {
    private static final int WITHIN_ITERATIONS = 4;

    private final StateFrames frames;
    private final float[] floor;
    private final double[] logLikelihoods;

    GfaEm(StateFrames frames) {
        this.frames = frames;
        floor = frames.varianceFloor();
        logLikelihoods = new double[frames.stateCount()];
    }

    /** Reads the frames once, and updates several times from their statistics. */
    GfaHmm iterate(GfaHmm model) {
        GfaHmm.State[] states = model.states().toArray(GfaHmm.State[]::new);
        List<Latent> latents = IntStream.range(0, model.latents().size())
                .parallel()
                .mapToObj(index -> iterate(
                        model.latents().get(index),
                        IntStream.range(0, states.length)
                                .filter(state -> model.states().get(state).latent() == index)
                                .toArray(),
                        states))
                .toList();
        return new GfaHmm(latents, List.of(states));
    }

    /** Returns the likelihood of the model that the last iteration started from. */
    double natsAFrame() {
        return DoubleStream.of(logLikelihoods).sum()
                / IntStream.range(0, frames.stateCount())
                        .mapToLong(frames::count)
                        .sum();
    }

    /** Replaces the members in {@code states}. */
    private Latent iterate(Latent start, int[] members, GfaHmm.State[] states) {
        List<ComponentStatistics> statistics = IntStream.of(members)
                .mapToObj(state -> collect(start, state, states[state].noise()))
                .toList();
        Latent latent = start;
        for (int iteration = 0; iteration < WITHIN_ITERATIONS; iteration++) {
            Loading old = new Loading(latent.loading(), frames.dimension());
            List<FactorPrior> priors = latent.priors(new double[latent.factors()]);
            List<FactorMoments> moments = IntStream.range(0, members.length)
                    .mapToObj(member ->
                            new FactorMoments(states[members[member]].noise(), old, priors, statistics.get(member)))
                    .toList();
            float[] loading = Regression.solve(
                    latent.loading(),
                    latent.factors(),
                    moments.stream().map(FactorMoments::observations).toList());
            for (int member = 0; member < members.length; member++) {
                GfaHmm.State state = states[members[member]];
                states[members[member]] = new GfaHmm.State(
                        moments.get(member).observations().residuals(loading, floor),
                        state.latent(),
                        state.stayProbability());
            }
            latent = updateSources(latent, loading, moments);
        }
        return latent;
    }

    private ComponentStatistics collect(Latent latent, int state, Mixture noise) {
        ComponentStatistics statistics = blaming(
                state,
                () -> new ComponentStatistics(
                        latent.pack(noise),
                        noise,
                        latent.residual().size(),
                        frames.of(state),
                        ComponentStatistics.Squares.FULL));
        logLikelihoods[state] = statistics.logLikelihood();
        return statistics;
    }

    private static Latent updateSources(Latent latent, float[] loading, List<FactorMoments> moments) {
        Regression onSources = new Regression(latent.sources(), latent.residual());
        moments.forEach(state ->
                state.hidden().forEach(part -> addSources(latent, part, onSources.of(part.factorComponent()))));
        onSources.finish();
        float[] mixing = Regression.solve(latent.mixing(), latent.sources(), List.of(onSources));
        return new Latent(loading, mixing, onSources.factorResiduals(mixing));
    }

    /** Given x, the sources have the mean B (x - ξ) and the covariance I - BC, with B = C'(V + CC')⁻¹ (equations 28 and 29). */
    private static void addSources(Latent latent, FactorMoments.Hidden part, RegressionSums sums) {
        int size = latent.factors();
        DMatrixRMaj mixing = Matrices.of(latent.mixing(), size, latent.sources());
        DMatrixRMaj gain = CommonOps_DDRM.multTransA(
                mixing, new Cholesky(latent.covariance(part.factorComponent())).inverse(), null);
        Belief factors = part.factors();
        DMatrixRMaj offset = CommonOps_DDRM.subtract(
                factors.mean(), Matrices.column(latent.residual().means(), part.factorComponent() * size, size), null);
        DMatrixRMaj spread = Matrices.carried(gain, factors.covariance());
        CommonOps_DDRM.addEquals(spread, CommonOps_DDRM.identity(latent.sources()));
        CommonOps_DDRM.multAdd(-1, gain, mixing, spread);
        sums.addJoint(
                part.count(),
                new Belief(CommonOps_DDRM.mult(gain, offset, null), spread),
                factors,
                CommonOps_DDRM.multTransB(factors.covariance(), gain, null));
    }
}
