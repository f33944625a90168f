package org.sonorant.internal.research.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.Dense;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.lexicon.Lexicon;

class CoupledModelTest {
    private static final int BANDS = 2;
    private static final Mixing MIXING =
            new Mixing(Matrices.of(Projection.cosineTransform(BANDS, BANDS).weights(), BANDS, BANDS));
    private static final float SWITCHING = 0.2f;

    private final Random random = new Random(1);
    private final Fahmm speech = Fahmm.diagonal(List.of(
            FahmmState.diagonal(Dense.mixture(2, 6, random), 0.5f),
            FahmmState.diagonal(Dense.mixture(2, 6, random), 0.5f)));
    private final Environment hum =
            new Environment("hum", new float[] {0.3f, -0.2f}, new float[] {4, 1}, Dense.uniform(6, 0.1, 0.2, random));
    private final CoupledModel model = new CoupledModel(
            speech,
            new int[] {Lexicon.SILENCE, 1},
            new CoupledModel.Phones(speech, new float[] {0.5f, 0.5f, 0.5f, 0.5f}),
            new CoupledModel.Surroundings(MIXING, List.of(Environment.clean(BANDS), hum), SWITCHING));

    @Test
    void energiesAddUpInEachBand() {
        float[] voice = {1, -2};

        double[] mixed = bands(Matrices.floats(MIXING.at(voice, 0, hum).cepstra()));

        for (int band = 0; band < BANDS; band++) {
            assertThat(Math.exp(mixed[band]))
                    .isCloseTo(
                            Math.exp(bands(voice)[band] + bands(hum.channel())[band])
                                    + Math.exp(bands(hum.noise())[band]),
                            within(1e-4));
        }
    }

    @Test
    void slopesOfSpeechShrinkAsItsCepstraDo() {
        var gaussian = Mixture.around(new double[] {3, 1, 0.01, -0.02, 0, 0});
        float[] mixed = MIXING.mix(Fahmm.diagonal(List.of(FahmmState.diagonal(gaussian, 0.5f))), hum)
                .gaussianOf(0)
                .means();

        DMatrixRMaj later = MIXING.at(new float[] {3.01f, 0.98f}, 0, hum).cepstra();

        assertThat(new float[] {mixed[0] + mixed[2], mixed[1] + mixed[3]})
                .containsExactly(Matrices.floats(later), within(1e-4f));
    }

    @Test
    void theCleanEnvironmentLeavesSpeechAlone() {
        float[] frame = Dense.uniform(6, -2, 2, random);

        assertThat(Dense.score(MIXING.mix(speech, Environment.clean(BANDS)), 1, frame))
                .isCloseTo(Dense.score(speech, 1, frame), within(1e-4));
    }

    @Test
    void aPathSumsOverEverySequenceOfEnvironments() {
        float[] features = Dense.uniform(4 * 6, 0, 2.5, random);
        List<Fahmm> mixed = model.surroundings().mix(speech);
        double density = 0;
        for (int bits = 0; bits < 16; bits++) {
            double product = 1;
            for (int time = 0; time < 4; time++) {
                int now = bits >> time & 1;
                product *= time == 0 ? 0.5 : SWITCHING / 2 + (now == (bits >> (time - 1) & 1) ? 1 - SWITCHING : 0);
                product *=
                        Math.exp(Dense.score(mixed.get(now), 1, Arrays.copyOfRange(features, 6 * time, 6 * time + 6)));
            }
            density += product;
        }

        assertThat(Dense.score(Dense.stored(model), 1, features)).isCloseTo(Math.log(density), within(5e-3));
    }

    @Test
    void namesTheEnvironmentOfTheSpeechAndNotOfThePause() {
        PathFilter filter = model.newFilter(false);
        var hidden = new float[filter.size()];
        for (int time = 0; time < 10; time++) {
            int state = time < 7 ? 0 : 1;
            filter.begin(state == 0 ? new float[6] : new float[] {4.2f, 1, 0, 0, 0, 0}, 0);
            filter.predict(state, false, hidden.clone(), time == 0 ? PathFilter.NO_PAST : 0, hidden, 0);
            filter.logLikelihood(state, hidden, 0);
            filter.correct(state, hidden, 0);
        }

        assertThat(filter.environment(hidden, 0)).contains("hum");
    }

    private static double[] bands(float[] cepstra) {
        return CommonOps_DDRM.multTransA(MIXING.cosines(), Matrices.column(cepstra, 0, BANDS), null).data;
    }
}
