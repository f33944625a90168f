package org.sonorant.internal.training.research.resonance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.research.resonance.Basis;
import org.sonorant.internal.research.resonance.Regime;
import org.sonorant.internal.research.resonance.TargetModel;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** Two phones of one state each, whose resonances run on from one into the other. Training starts from noisy ones. */
class TargetDynamicsTest {
    private static final int SIZE = Resonances.COUNT;
    private static final int FEATURES = 8;
    private static final double MEMORY = 0.6;
    private static final double SLOW_MEMORY = 0.97;
    private static final double NOISE = 0.1;
    private static final StateTying TYING = StateTying.monophones(2, 1);
    private static final double[] LOADING =
            new Random(7).doubles(FEATURES * SIZE, -1, 1).toArray();

    private final Random random = new Random(1);
    private final List<Double> likelihoods = new ArrayList<>();

    @Test
    void recoversTheTimeConstantAndTheNoiseOfOneLinearModel() {
        TargetModel model = train(Basis.Kind.LINEAR, 1, 1, walks(false, 0, 0));

        assertThat(likelihoods).hasSizeGreaterThan(10);
        assertThat(meanEigenvalue(model, 0)).isCloseTo(MEMORY, within(0.05));
        assertThat(meanNoise(model)).isCloseTo(NOISE, within(0.04));
    }

    @Test
    void recoversTheWeightsOfComponentsThatLastAPhone() {
        TargetModel model = train(Basis.Kind.LINEAR, 2, 1, walks(false, 0.3, 0));

        assertThat(model.states().get(0).regimes().stream()
                        .mapToDouble(Regime::weight)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.3, 0.7}, within(0.05));
        assertThat(meanEigenvalue(model, 1)).isCloseTo(MEMORY, within(0.08));
    }

    @Test
    void recoversTheWeightsOfMapsThatLastAFrame() {
        TargetModel model = train(Basis.Kind.LINEAR, 1, 2, walks(false, 0, 0.3));

        assertThat(model.states().get(0).regimes().get(0).noises().stream()
                        .mapToDouble(noise -> noise.weights()[0])
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {0.3, 0.7}, within(0.05));
    }

    /** The true map is made of sigmoids, which so few kernels can only come near. */
    @ParameterizedTest
    @CsvSource({"MLP, 0.2", "RBF, -0.2"})
    void aNetworkRecoversACurvedMapAndItsDynamics(Basis.Kind kind, double leastNatsOverAMatrix) {
        List<Walk> walks = walks(true, 0, 0);
        train(Basis.Kind.LINEAR, 1, 1, walks);
        double linear = likelihoods.get(likelihoods.size() - 1);

        TargetModel model = train(kind, 1, 1, walks);

        assertThat(likelihoods.get(likelihoods.size() - 1)).isGreaterThan(linear + leastNatsOverAMatrix);
        assertThat(meanEigenvalue(model, 0)).isCloseTo(SLOW_MEMORY, within(0.03));
    }

    @Test
    void backPropagationHasTheNumericalGradient() {
        float[] parameters =
                Matrices.floats(random.doubles(2 * (SIZE + 1), -1, 1).toArray());
        float[] map = {1, -2, 0.5f, 1};
        List<Bases.Sample> samples =
                List.of(new Bases.Sample(new double[] {0.3, -1, 0.5}, new double[] {1, 2}, new float[] {0.5f, 2}));
        var gradient = new double[parameters.length];
        double error = Bases.error(new Basis(Basis.Kind.MLP, SIZE, parameters), map, samples, gradient);

        for (int i = 0; i < gradient.length; i++) {
            float[] moved = parameters.clone();
            moved[i] += 1e-3f;
            assertThat((Bases.error(new Basis(Basis.Kind.MLP, SIZE, moved), map, samples, gradient.clone()) - error)
                            / 1e-3)
                    .isCloseTo(gradient[i], within(0.01));
        }
    }

    @Test
    void theFirstGuessFindsThreeTones() {
        var samples = new float[1600];
        for (int i = 0; i < samples.length; i++) {
            for (int hertz : new int[] {700, 1200, 2900}) {
                samples[i] += (float) Math.sin(2 * Math.PI * hertz * i / 16_000);
            }
        }
        SpectrumSettings spectrum = SpectrumSettings.WIDE_BAND;

        assertThat(Arrays.copyOf(Resonances.of(ClipFeatures.spectra(samples, spectrum), spectrum), SIZE))
                .containsExactly(new float[] {2, -3, 4}, within(0.3f));
    }

    private TargetModel train(Basis.Kind kind, int components, int maps, List<Walk> walks) {
        Fahmm outline = Fahmm.diagonal(Collections.nCopies(2, FahmmState.diagonal(Mixture.standard(FEATURES), 0.5f)));
        return new TargetDynamics(kind, components, maps, 0.99, 25)
                .train(outline, TYING, walks, new float[FEATURES], (iteration, nats) -> likelihoods.add(nats));
    }

    /** The trace does not depend on the axes that EM has chosen. */
    private static double meanEigenvalue(TargetModel model, int component) {
        return CommonOps_DDRM.trace(Matrices.of(model.timeConstant(0, component), SIZE, SIZE)) / SIZE;
    }

    private static double meanNoise(TargetModel model) {
        return DoubleStream.of(
                        model.states().get(0).regimes().get(0).noises().get(0).spread())
                .average()
                .orElseThrow();
    }

    /** Some tokens have higher targets, and some frames a shifted map. */
    private List<Walk> walks(boolean curved, double highTokens, double shiftedFrames) {
        // The extended filter holds only where the map is straight within a step.
        double memory = curved ? SLOW_MEMORY : MEMORY;
        return Stream.generate(() -> {
                    List<Token> tokens = new ArrayList<>();
                    DoubleStream.Builder features = DoubleStream.builder();
                    DoubleStream.Builder guesses = DoubleStream.builder();
                    var hidden = new double[SIZE];
                    for (int index = 0; index < 20; index++) {
                        int phone = index % 2;
                        double target = 2 * phone - 1 + (random.nextDouble() < highTokens ? 4 : 0);
                        tokens.add(new Token(
                                phone,
                                8 * index,
                                IntStream.generate(() -> phone).limit(8).toArray()));
                        for (int frame = 0; frame < 8; frame++) {
                            Arrays.setAll(
                                    hidden,
                                    axis -> random.nextGaussian(
                                            memory * hidden[axis] + (1 - memory) * target,
                                            1.3 * Math.sqrt(1 - memory * memory)));
                            var shift = new double[FEATURES];
                            shift[0] = random.nextDouble() < shiftedFrames ? 3 : 0;
                            DoubleStream.of(Loading.addLoaded(Matrices.floats(LOADING), hidden, shift))
                                    .map(value -> random.nextGaussian(
                                            curved ? 3 * Math.tanh(value / 1.5) : value, Math.sqrt(NOISE)))
                                    .forEach(features);
                            DoubleStream.of(hidden)
                                    .map(value -> random.nextGaussian(value, 0.5))
                                    .forEach(guesses);
                        }
                    }
                    float[] frames = Matrices.floats(features.build().toArray());
                    return new Walk(
                            tokens,
                            () -> frames,
                            Matrices.floats(guesses.build().toArray()));
                })
                .limit(40)
                .toList();
    }
}
