package org.sonorant.transcript;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Spot;
import org.sonorant.Word;

class TranscriptWriterTest {
    private static final Word HELLO = new Word("hello", 0.5, 1, 0.75);
    private static final FinalResult FINAL =
            FinalResult.builder("talk.wav", 0, 1.5, List.of(HELLO)).build();

    @Test
    void theSettingsChooseTheEvents() {
        TranscriptSettings text = TranscriptSettings.of(TranscriptFormat.TEXT);
        String spot = "talk.wav\t0.50\t1.00\thello\t0.75\n";

        assertThat(written(text)).isEqualTo(spot + "hello\n");
        assertThat(written(text.withPartials(true))).isEqualTo("[hello]\n" + spot + "hello\n");
        assertThat(written(text.withFinals(false))).isEqualTo(spot);
    }

    @Test
    void aFormatWithoutAPlaceForPartialsAndSpotsLeavesThemOut() {
        assertThat(written(TranscriptSettings.of(TranscriptFormat.TRN).withPartials(true)))
                .isEqualTo("hello (talk)\n");
    }

    @Test
    void anEventIsFlushedAtOnce() {
        StringWriter behind = new StringWriter();
        try (TranscriptWriter writer =
                TranscriptWriter.open(TranscriptFormat.JSONL, "talk.wav", new BufferedWriter(behind))) {
            writer.onFinal(FINAL);
            assertThat(behind).hasToString(EventJson.of(FINAL) + "\n");
        }
    }

    @Test
    void theEndIsWrittenOnceAndNothingFollowsIt() {
        StringBuilder out = new StringBuilder();
        TranscriptWriter writer = TranscriptWriter.open(TranscriptFormat.TRN, "talk.wav", out);
        writer.close();
        writer.close();

        assertThatIllegalStateException().isThrownBy(() -> writer.onFinal(FINAL));
        assertThat(out).hasToString("(talk)\n");
    }

    @Test
    void aFailureToWriteIsThrown() throws IOException {
        BufferedWriter file = new BufferedWriter(new StringWriter());
        TranscriptWriter writer = TranscriptWriter.open(TranscriptFormat.TEXT, "talk.wav", file);
        file.close();

        assertThatThrownBy(() -> writer.onFinal(FINAL)).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void aFileNameGivesItsFormat() {
        assertThat(TranscriptFormat.ofFileName("Talk.SRT")).contains(TranscriptFormat.SRT);
        assertThat(TranscriptFormat.ofFileName("talk.txt")).contains(TranscriptFormat.TEXT);
        assertThat(TranscriptFormat.ofFileName("srt")).isEmpty();
    }

    private static String written(TranscriptSettings settings) {
        StringBuilder out = new StringBuilder();
        try (TranscriptWriter writer = TranscriptWriter.open(settings, "talk.wav", out)) {
            writer.onPartial(new PartialResult("talk.wav", 0, 1, "", "hello"));
            writer.onSpot(new Spot("talk.wav", 0, 1.2, HELLO));
            writer.onFinal(FINAL);
        }
        return out.toString();
    }
}
