package org.sonorant.internal.acoustic.fahmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.kernel.Kernels;

class FahmmTest {
    @Property(seed = "1", tries = 150)
    void fastLikelihoodEqualsTheDenseGaussians(
            @ForAll @IntRange(min = 1, max = 14) int dimension,
            @ForAll @IntRange(max = 18) int factors,
            @ForAll @IntRange(min = 1, max = 19) int noiseComponents,
            @ForAll @IntRange(min = 1, max = 3) int factorComponents,
            @ForAll long seed) {
        var random = new Random(seed);
        checkAgainstDense(model(dimension, factors, noiseComponents, factorComponents, random), random);
    }

    @Property(seed = "1", tries = 60)
    void soItDoesWithOneGaussianAState(
            @ForAll @IntRange(min = 1, max = 20) int dimension,
            @ForAll @IntRange(min = 1, max = 18) int factors,
            @ForAll long seed) {
        var random = new Random(seed);
        checkAgainstDense(model(dimension, factors, 1, 1, random), random);
    }

    private static void checkAgainstDense(Fahmm model, Random random) {
        for (var kernel : List.of(Kernels.plain(), Kernels.best())) {
            var scorer = model.newScorer(kernel);
            for (int frame = 0; frame < 2; frame++) {
                float[] features = uniform(model.dimension(), -3, 3, random);
                scorer.begin(features, 0);
                assertThat((double) scorer.logLikelihood(0)).isCloseTo(dense(model, features), within(3e-3));
            }
        }
    }

    @Test
    void storedModelScoresAlike() throws IOException {
        var random = new Random(2);
        Fahmm model = model(12, 4, 5, 2, random);
        var format = new FileFormat("TEST", 1);
        Fahmm copy = format.decode("copy", format.encode(model::writeTo), FahmmCodec::read);
        float[] features = uniform(12, -2, 2, random);
        assertThat(dense(copy, features)).isCloseTo(dense(model, features), within(2e-3));
    }

    @Test
    void theFastMatchIsTheGaussianWithTheMomentsOfSampledFrames() {
        var random = new Random(5);
        Fahmm model = model(3, 2, 4, 2, random);
        FahmmState state = model.states().get(0);
        float[] frame = uniform(3, -2, 2, random);
        double expected = 0;
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            double squares = 0;
            int count = 200_000;
            for (int i = 0; i < count; i++) {
                double value = draw(state.noise(), axis, random);
                for (int factor = 0; factor < 2; factor++) {
                    value += model.loadings().get(0)[axis * 2 + factor] * draw(state.factors(), factor, random);
                }
                sum += value;
                squares += value * value;
            }
            double variance = squares / count - Math.pow(sum / count, 2);
            expected -= (Math.log(2 * Math.PI * variance) + Math.pow(frame[axis] - sum / count, 2) / variance) / 2;
        }
        var scores = new float[1];
        model.fastMatch().score(frame, scores);
        assertThat((double) scores[0]).isCloseTo(expected, within(0.03));
    }

    @Test
    void countsItsFreeParameters() {
        assertThat(model(10, 3, 4, 2, new Random(3)).freeParameters()).isEqualTo(30 + (80 + 3) + (12 + 1));
    }

    @Test
    void refusesNumbersThatWouldPoisonAScore() {
        float[] one = {1};
        assertThatIllegalArgumentException().isThrownBy(() -> new Mixture(one, new float[] {Float.NaN}, one));
        assertThatIllegalArgumentException().isThrownBy(() -> new Mixture(one, one, new float[] {0}));
    }

    private static double draw(Mixture mixture, int axis, Random random) {
        int component = 0;
        for (double left = random.nextDouble() - mixture.weights()[0];
                left > 0 && component < mixture.size() - 1;
                left -= mixture.weights()[component]) {
            component++;
        }
        return mixture.mean(component, axis) + Math.sqrt(mixture.variance(component, axis)) * random.nextGaussian();
    }

    private static double dense(Fahmm model, float[] features) {
        FahmmState state = model.states().get(0);
        int size = features.length;
        int factors = model.factorCount();
        float[] loading = model.loadings().get(0);
        double density = 0;
        for (int m = 0; m < state.noise().size(); m++) {
            for (int n = 0; n < state.factors().size(); n++) {
                var covariance = new DMatrixRMaj(size, size);
                var residual = new DMatrixRMaj(size, 1);
                for (int i = 0; i < size; i++) {
                    covariance.set(i, i, state.noise().variance(m, i));
                    residual.set(i, features[i] - state.noise().mean(m, i));
                    for (int f = 0; f < factors; f++) {
                        double weight = loading[i * factors + f];
                        residual.add(i, 0, -weight * state.factors().mean(n, f));
                        for (int j = 0; j < size; j++) {
                            covariance.add(i, j, weight * state.factors().variance(n, f) * loading[j * factors + f]);
                        }
                    }
                }
                var solved = new DMatrixRMaj(size, 1);
                CommonOps_DDRM.solve(covariance, residual, solved);
                density += state.noise().weights()[m]
                        * state.factors().weights()[n]
                        * Math.exp(-CommonOps_DDRM.dot(residual, solved) / 2)
                        / Math.sqrt(Math.pow(2 * Math.PI, size) * CommonOps_DDRM.det(covariance));
            }
        }
        return Math.log(density);
    }

    private static Fahmm model(int dimension, int factors, int noiseComponents, int factorComponents, Random random) {
        var state = new FahmmState(
                mixture(factorComponents, factors, random), mixture(noiseComponents, dimension, random), 0, 0.5f);
        return new Fahmm(List.of(uniform(dimension * factors, -1, 1, random)), List.of(state));
    }

    private static Mixture mixture(int size, int dimension, Random random) {
        float[] weights = uniform(size, 0.1f, 1, random);
        float total = 0;
        for (float weight : weights) {
            total += weight;
        }
        for (int i = 0; i < size; i++) {
            weights[i] /= total;
        }
        return new Mixture(
                weights, uniform(size * dimension, -2, 2, random), uniform(size * dimension, 0.3f, 2, random));
    }

    private static float[] uniform(int count, float low, float high, Random random) {
        var values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(low, high);
        }
        return values;
    }
}
