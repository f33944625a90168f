package org.sonorant;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.model.ModelException;

/** Spoils one state of a model by giving it matrices of its own. */
class UnusableModelTest {
    private static final Model TONES = ToneSpeech.MODEL;
    private static final int SPOILT =
            TONES.lexicon().phones().indexOf("c") * TONES.tying().statesPerPhone();
    private static final Mixture FACTORS = standard(2);
    private static final Mixture NOISE = standard(TONES.frontEnd().dimension());
    private static final float[] NO_LOADING = new float[2 * NOISE.dimension()];

    @TempDir
    Path folder;

    @Test
    void singularFahmmIsRefusedWithTheNameOfTheState() throws IOException {
        List<FahmmState> states = groups().mapToObj(group -> new FahmmState(FACTORS, NOISE, group, 0.5f))
                .toList();
        assertRefused(new Fahmm(List.of(NO_LOADING, singularLoading()), states), "a covariance is singular");
    }

    @Test
    void singularSldsIsRefusedWithTheNameOfTheState() throws IOException {
        assertRefused(slds(singularLoading(), new float[4]), "a covariance is singular");
    }

    @Test
    void unstableSldsIsRefusedWithTheNameOfTheState() throws IOException {
        assertRefused(slds(NO_LOADING, new float[] {0.8f, -0.8f, 0.8f, 0.8f}), "its dynamics are unstable");
    }

    private void assertRefused(AcousticModel acoustic, String problem) throws IOException {
        new ModelWriter(folder)
                .write(
                        new Model(
                                TONES.frontEnd(),
                                TONES.lexicon(),
                                TONES.tying(),
                                TONES.language(),
                                acoustic,
                                TONES.tuning()),
                        "spoilt");
        assertThatExceptionOfType(ModelException.class)
                .isThrownBy(() -> Recognizer.load(folder, RecognizerOptions.defaults()))
                .withMessageContaining("state c.1.0: " + problem);
    }

    private static Slds slds(float[] loading, float[] transition) {
        return new Slds(
                false,
                List.of(NO_LOADING, loading),
                List.of(new float[4], transition),
                groups().mapToObj(group -> new SldsState(FACTORS, FACTORS, NOISE, group, 0.5f))
                        .toList());
    }

    private static IntStream groups() {
        return IntStream.range(0, TONES.tying().stateCount()).map(state -> state == SPOILT ? 1 : 0);
    }

    /** Both factors load one feature so heavily that rounding loses their prior. */
    private static float[] singularLoading() {
        return Arrays.copyOf(new float[] {0x1p50f, 0x1p50f}, NO_LOADING.length);
    }

    private static Mixture standard(int dimension) {
        var variances = new float[dimension];
        Arrays.fill(variances, 1);
        return new Mixture(new float[] {1}, new float[dimension], variances);
    }
}
