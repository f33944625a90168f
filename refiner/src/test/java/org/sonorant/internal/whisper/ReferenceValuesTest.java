package org.sonorant.internal.whisper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.refiner.Transcribers;
import org.sonorant.internal.transcriber.Sample;

/**
 * Compares each step with what the transformers library gave in {@code make_fixtures.py}. It takes the small test
 * model, or with {@code -Dsonorant.whisper=tiny} that of the hub.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReferenceValuesTest {
    private static final int EVERY = 50;

    private final Whisper whisper;
    private final Safetensors expected;
    private final float[] audio = Sample.audio();

    ReferenceValuesTest() throws IOException {
        boolean tiny = "tiny".equals(System.getProperty("sonorant.whisper"));
        whisper = (Whisper)
                Transcribers.load(tiny ? "openai/whisper-tiny" : Sample.WHISPER.toString(), (file, bytes, total) -> {});
        expected = new Safetensors(
                Sample.RESOURCES.resolve(tiny ? "whisper-tiny.safetensors" : "small-whisper.safetensors"));
    }

    @Test
    void theFeaturesAreTheSameInSpeechAndInTheSilenceAfterIt() {
        LogMel.Spectrogram spectrogram = whisper.features().of(audio);
        float[][] rows = expected.rows("features");
        float[] bands = new float[rows[0].length];

        for (int row = 0; row < rows.length; row++) {
            spectrogram.read(row * EVERY / 5, bands, 0);
            assertThat(bands).containsExactly(rows[row], within(1e-3f));
        }
    }

    @Test
    void theEncodersOutputIsTheSameButForTheRoundingOfTheWeights() {
        Scratch scratch = whisper.newScratch();
        whisper.encode(audio, Whisper.Effort.REFERENCE, scratch);
        float[][] rows = expected.rows("encoded");

        double error = 0;
        double size = 0;
        for (int row = 0; row < rows.length; row++) {
            for (int i = 0; i < rows[row].length; i++) {
                error += Math.pow(scratch.residuals[row * EVERY][i] - rows[row][i], 2);
                size += Math.pow(rows[row][i], 2);
            }
        }
        assertThat(Math.sqrt(error / size)).isLessThan(0.05);
    }

    @Test
    void theGreedyTokensAndTheirProbabilitiesAreTheSame() {
        List<BeamSearch.Text> steps = whisper.search(audio, "", 40, Whisper.Effort.REFERENCE, whisper.newScratch())
                .run()
                .get(0)
                .steps();

        assertThat(steps.stream().mapToInt(BeamSearch.Text::token).toArray()).containsExactly(ids("tokens"));
        float[] logProbabilities = expected.values("log_probabilities");
        for (int i = 0; i < steps.size(); i++) {
            double own = steps.get(i).logProbability()
                    - (i == 0 ? 0 : steps.get(i - 1).logProbability());
            assertThat(own).isCloseTo(logProbabilities[i], within(0.001 - 0.2 * logProbabilities[i]));
        }
    }

    @Test
    void aBeamOverThinnedSilenceFindsTheSameText() {
        assertThat(whisper.transcribe(audio, "", 40, Whisper.Effort.USUAL)
                        .get(0)
                        .text())
                .isEqualTo(whisper.transcribe(audio, "", 40, Whisper.Effort.REFERENCE)
                        .get(0)
                        .text());
    }

    @Test
    void aTextGetsTheSameTokens() {
        assertThat(whisper.tokenizer().encode(" We've 1,250 cafés in 東京; the weather's very good."))
                .containsExactly(ids("text"));
    }

    private int[] ids(String name) {
        float[] values = expected.values(name);
        return IntStream.range(0, values.length).map(i -> (int) values[i]).toArray();
    }
}
