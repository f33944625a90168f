package org.sonorant.internal.research.gfa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.Dense;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Mixture;

class GfaHmmTest {
    @Property(seed = "1", tries = 60)
    void likelihoodEqualsTheDenseGaussians(
            @ForAll @IntRange(min = 1, max = 10) int factors,
            @ForAll @IntRange(min = 1, max = 3) int sources,
            @ForAll @IntRange(min = 1, max = 10) int noises,
            @ForAll long seed) {
        var random = new Random(seed);
        var latent = new Latent(
                Dense.uniform(5 * factors, -1, 1, random),
                Dense.uniform(factors * sources, -1, 1, random),
                Dense.mixture(2, factors, random));
        Mixture noise = Dense.mixture(noises, 5, random);
        var model = new GfaHmm(List.of(latent), List.of(new GfaHmm.State(noise, 0, 0.5f)));
        float[] frame = Dense.uniform(5, -3, 3, random);

        var loading = Matrices.of(latent.loading(), 5, factors);
        var shared = Matrices.carried(Matrices.of(latent.mixing(), factors, sources), CommonOps_DDRM.identity(sources));
        double density = 0;
        for (int m = 0; m < noises; m++) {
            for (int j = 0; j < 2; j++) {
                density += noise.weights()[m]
                        * latent.residual().weights()[j]
                        * Math.exp(Dense.logDensity(
                                frame,
                                Dense.plus(
                                        Dense.mean(noise, m), Dense.times(loading, Dense.mean(latent.residual(), j))),
                                Dense.plus(
                                        Dense.covariance(noise, m),
                                        Matrices.carried(
                                                loading, Dense.plus(shared, Dense.covariance(latent.residual(), j))))));
            }
        }

        assertThat(Dense.score(model, 0, frame)).isCloseTo(Math.log(density), within(3e-3));
        assertThat(Dense.score(Dense.stored(model), 0, frame)).isCloseTo(Math.log(density), within(5e-3));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 666", "1, 4, 672", "2, 1, 708", "2, 4, 720"})
    void countsItsParametersAsTable1OfThePaperDoes(int factors, int components, long count) {
        var random = new Random(1);
        var latent =
                new Latent(new float[39 * factors], new float[factors], Dense.mixture(components, factors, random));
        var digit =
                new GfaHmm(List.of(latent), Collections.nCopies(8, new GfaHmm.State(Mixture.standard(39), 0, 0.5f)));

        assertThat(digit.freeParameters()).isEqualTo(count);
    }
}
