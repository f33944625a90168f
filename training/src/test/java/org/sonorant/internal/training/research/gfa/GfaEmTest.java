package org.sonorant.internal.training.research.gfa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.PathScore;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.research.gfa.GfaHmm;
import org.sonorant.internal.research.gfa.Latent;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.LoadingTying;

class GfaEmTest {
    private static final float[] LOADING = {1, 0, 0.5f, 1, -1, 0.5f, 0, -1, 0.7f, 0.7f};
    private static final Latent TRUTH = new Latent(
            LOADING,
            new float[] {1, 0.8f},
            new Mixture(new float[] {0.3f, 0.7f}, new float[] {3.5f, -3.5f, -1.5f, 1.5f}, new float[] {
                0.5f, 0.3f, 0.2f, 0.6f
            }));
    private static final Mixture NOISE = Mixture.single(new double[5], new double[] {0.2, 0.3, 0.4, 0.3, 0.2});

    @Test
    void neverLowersTheLikelihoodAndRecoversASampledModel() {
        var frames = new StateFrames(5, new float[][] {sample(6000, new Random(1))});
        GfaHmm model = new GenerativeFactors(2, 2, 1, LoadingTying.STATE, 1)
                .start(new DiagonalEm(frames).singleGaussians(), new int[1]);
        var em = new GfaEm(frames);
        double before = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < 60; iteration++) {
            model = em.iterate(model);
            assertThat(em.natsAFrame()).isGreaterThan(before - 1e-4);
            before = em.natsAFrame();
        }

        float[] unseen = sample(2000, new Random(2));
        assertThat(nats(model, unseen))
                .isCloseTo(
                        nats(new GfaHmm(List.of(TRUTH), List.of(new GfaHmm.State(NOISE, 0, 0.5f))), unseen),
                        within(0.03));
        assertThat(model.states().get(0).noise().variances()).containsExactly(NOISE.variances(), within(0.05f));
        float[] weights = model.latents().get(0).residual().weights();
        assertThat(Math.min(weights[0], weights[1])).isCloseTo(0.3f, within(0.03f));
    }

    private static double nats(GfaHmm model, float[] features) {
        int frames = features.length / 5;
        return PathScore.of(model.newFilter(false), new int[frames], new boolean[frames], features) / frames;
    }

    private static float[] sample(int count, Random random) {
        var features = new float[5 * count];
        for (int at = 0; at < features.length; at += 5) {
            int component = random.nextDouble() < 0.3 ? 0 : 1;
            double source = random.nextGaussian();
            var factors = new double[2];
            Arrays.setAll(
                    factors,
                    i -> TRUTH.mixing()[i] * source
                            + random.nextGaussian(
                                    TRUTH.residual().mean(component, i),
                                    Math.sqrt(TRUTH.residual().variance(component, i))));
            double[] frame = IntStream.range(0, 5)
                    .mapToDouble(axis -> random.nextGaussian(0, Math.sqrt(NOISE.variance(0, axis))))
                    .toArray();
            System.arraycopy(Matrices.floats(Loading.addLoaded(LOADING, factors, frame)), 0, features, at, 5);
        }
        return features;
    }
}
