package org.sonorant.internal.research.transformed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.Dense;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;

class TransformedTest {
    private static final float[] TRIANGLE = {1, 0.5f, -0.8f, 0, 1, 0.3f, 0, 0, 1};
    private static final Transforms TRANSFORMS =
            new Transforms(List.of(new float[] {0, 1, 0, 1, 0, 0, 0, 0, 1}, TRIANGLE), new int[] {0, 1});

    private final Random random = new Random(1);
    private final DMatrixRMaj inverse = TRANSFORMS.inverses(3).get(1);

    @Test
    void semiTiedCovariancesAreTheFahmmWithoutNoise() {
        Mixture factors = Dense.mixture(3, 3, random);
        var model =
                new Transformed(Fahmm.diagonal(Collections.nCopies(2, FahmmState.diagonal(factors, 0.5f))), TRANSFORMS);
        var faint = Mixture.single(new double[3], new double[] {1e-3, 1e-3, 1e-3});
        var limit = new Fahmm(List.of(Matrices.floats(inverse)), List.of(new FahmmState(factors, faint, 0, 0.5f)));
        float[] frame = Dense.uniform(3, -2, 2, random);
        double dense = Math.log(IntStream.range(0, 3)
                .mapToDouble(n -> factors.weights()[n]
                        * Math.exp(Dense.logDensity(
                                frame,
                                Dense.times(inverse, Dense.mean(factors, n)),
                                Matrices.carried(inverse, Dense.covariance(factors, n)))))
                .sum());

        assertThat(Dense.score(Dense.stored(model), 1, frame))
                .isCloseTo(dense, within(1e-3))
                .isCloseTo(Dense.score(limit, 0, frame), within(0.02));
    }

    @Test
    void aFactoredPrecisionGivesTheDenseLikelihoodOfTwoFrames() {
        float[] loading = Dense.uniform(3, -1, 1, random);
        Mixture noise = Dense.mixture(1, 3, random);
        var state = new SldsState(Mixture.standard(1), Mixture.standard(1), noise, 0, 0.5f);
        var model = new Transformed(
                new Slds(false, List.of(loading), List.of(new float[] {0.5f}), List.of(state, state)), TRANSFORMS);
        float[] frames = Dense.uniform(6, -2, 2, random);

        var shared = Matrices.carried(Dense.times(inverse, Matrices.of(loading, 3, 1)), CommonOps_DDRM.identity(1));
        var covariance = Dense.plus(
                CommonOps_DDRM.kron(new DMatrixRMaj(new double[][] {{1, 0.5}, {0.5, 1.25}}), shared, null),
                CommonOps_DDRM.kron(
                        CommonOps_DDRM.identity(2), Matrices.carried(inverse, Dense.covariance(noise, 0)), null));
        var mean = CommonOps_DDRM.kron(
                new DMatrixRMaj(new double[] {1, 1}), Dense.times(inverse, Dense.mean(noise, 0)), null);

        assertThat(Dense.score(Dense.stored(model), 1, frames))
                .isCloseTo(Dense.logDensity(frames, mean, covariance), within(1e-3));
    }

    @Test
    void refusesATransformThatWouldChangeTheDensity() {
        var inner = Fahmm.diagonal(List.of(FahmmState.diagonal(Mixture.standard(1), 0.5f)));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Transformed(inner, new Transforms(List.of(new float[] {2}), new int[1])))
                .withMessageContaining("volumes");
    }
}
