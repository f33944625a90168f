package org.sonorant.internal.training.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.frontend.Projection;

class EstimationTest {
    private static final int DIMENSION = 5;
    private static final float[] LOADING = {1, 0.8f, -0.6f, 0.5f, -1};
    private static final Fahmm TRUTH = new Fahmm(List.of(LOADING), List.of(state(0), state(1)));

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 12})
    void fahmmStartsWithTheLikelihoodOfItsHmm(int factors) {
        StateFrames frames = sample(300);
        var em = new DiagonalEm(frames);
        Fahmm hmm = em.grow(em.singleGaussians(), new int[] {1, 3}, 2);
        assertThat(likelihood(FahmmStart.from(hmm, factors, new int[2]), frames))
                .isCloseTo(likelihood(hmm, frames), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0, 1", "2, 2, 0, 5", "2, 2, 1, 1", "7, 1, 1, 5"})
    void fahmmEmNeverLowersTheLikelihood(int factors, int factorComponents, int secondLoading, int within) {
        StateFrames frames = sample(1000);
        var em = new FahmmEm(frames);
        Fahmm start = FahmmStart.from(new DiagonalEm(frames).singleGaussians(), factors, new int[] {0, secondLoading});
        Fahmm model = em.split(start, new int[] {2, 2}, factorComponents);
        for (int iteration = 0; iteration < 15; iteration++) {
            Fahmm next = em.iterate(model, 1, within);
            assertThat(likelihood(next, frames)).isGreaterThan(likelihood(model, frames) - 1e-5);
            model = next;
        }
        assertThat(likelihood(model, frames)).isGreaterThan(likelihood(start, frames) + 0.5);
    }

    @Test
    void diagonalEmNeverLowersTheLikelihood() {
        StateFrames frames = sample(1000);
        var em = new DiagonalEm(frames);
        int[] sizes = {4, 4};
        Fahmm model = em.grow(em.singleGaussians(), sizes, 1);
        for (int iteration = 0; iteration < 15; iteration++) {
            Fahmm next = em.grow(model, sizes, 1);
            assertThat(likelihood(next, frames)).isGreaterThan(likelihood(model, frames));
            model = next;
        }
    }

    @Test
    void emRecoversASampledModel() {
        StateFrames frames = sample(6000);
        var em = new FahmmEm(frames);
        var diagonal = new DiagonalEm(frames);
        Fahmm hmm = diagonal.grow(diagonal.singleGaussians(), new int[] {2, 2}, 30);
        Fahmm model = em.iterate(em.split(FahmmStart.from(hmm, 1, new int[2]), new int[] {2, 2}, 2), 200, 5);

        StateFrames unseen = sample(6000);
        assertThat(likelihood(model, unseen)).isCloseTo(likelihood(TRUTH, unseen), within(0.01));
        float[] loading = model.loadings().get(0);
        for (int axis = 0; axis < DIMENSION; axis++) {
            assertThat(loading[axis] / loading[0]).isCloseTo(LOADING[axis], within(0.05f));
        }
        for (FahmmState state : model.states()) {
            assertThat(state.noise().weights()).containsExactly(new float[] {0.7f, 0.3f}, within(0.03f));
            assertThat(state.noise().variances())
                    .containsExactly(state(0).noise().variances(), within(0.08f));
        }
    }

    @Test
    void statesWithNoFramesOrIdenticalOnesStayUsable() {
        var frames = new StateFrames(
                DIMENSION,
                new float[][] {{}, new float[50 * DIMENSION], sample(99).of(0)});
        var em = new FahmmEm(frames);
        Fahmm start = FahmmStart.from(new DiagonalEm(frames).singleGaussians(), 2, new int[] {0, 1, 2});
        assertThat(likelihood(em.iterate(em.split(start, new int[] {2, 2, 2}, 2), 10, 10), frames))
                .isFinite();
    }

    @Test
    void learnedProjectionCancelsNoiseThatAllStatesShare() {
        var frames = new float[2][3000];
        for (int state = 0; state < 2; state++) {
            for (int at = 0; at < 3000; at += 3) {
                float common = (float) random.nextGaussian(0, 5);
                frames[state][at] = common + state + (float) random.nextGaussian(0, 0.1);
                frames[state][at + 1] = common;
                frames[state][at + 2] = (float) random.nextGaussian(0, 9);
            }
        }
        Projection projection = Projections.learn(new StateFrames(3, frames), 1);
        assertThat(projection.weights()[1] / projection.weights()[0]).isCloseTo(-1, within(0.02f));
        assertThat(projection.weights()[2] / projection.weights()[0]).isCloseTo(0, within(0.02f));
    }

    private static FahmmState state(float shift) {
        var variances = new float[2 * DIMENSION];
        Arrays.fill(variances, 0, DIMENSION, 0.4f);
        Arrays.fill(variances, DIMENSION, variances.length, 0.7f);
        return new FahmmState(
                new Mixture(new float[] {0.5f, 0.5f}, new float[] {-1, 1 + shift / 2}, new float[] {0.2f, 0.3f}),
                new Mixture(new float[] {0.7f, 0.3f}, new float[] {0, 0, 0, shift, 0, 4, -4, 4, 4, 4}, variances),
                0,
                0.5f);
    }

    private StateFrames sample(int count) {
        var frames = new float[2][count * DIMENSION];
        for (int state = 0; state < 2; state++) {
            for (int frame = 0; frame < count; frame++) {
                double factor = draw(TRUTH.states().get(state).factors())[0];
                double[] noise = draw(TRUTH.states().get(state).noise());
                for (int axis = 0; axis < DIMENSION; axis++) {
                    frames[state][frame * DIMENSION + axis] = (float) (LOADING[axis] * factor + noise[axis]);
                }
            }
        }
        return new StateFrames(DIMENSION, frames);
    }

    private double[] draw(Mixture mixture) {
        int component = random.nextDouble() < mixture.weights()[0] ? 0 : 1;
        return IntStream.range(0, mixture.dimension())
                .mapToDouble(axis -> random.nextGaussian(
                        mixture.mean(component, axis), Math.sqrt(mixture.variance(component, axis))))
                .toArray();
    }

    private static double likelihood(Fahmm model, StateFrames frames) {
        var scorer = model.newScorer();
        double sum = 0;
        int count = 0;
        for (int state = 0; state < frames.stateCount(); state++) {
            for (int frame = 0; frame < frames.count(state); frame++, count++) {
                scorer.begin(frames.of(state), frame * DIMENSION);
                sum += scorer.logLikelihood(state);
            }
        }
        return sum / count;
    }
}
