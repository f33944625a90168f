package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.sonorant.tests.Project.SAMPLE;
import static org.sonorant.tests.Project.SAMPLE_WORDS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.alignment.AlignedTranscript;
import org.sonorant.alignment.ForcedAligner;
import org.sonorant.audio.AudioFiles;
import org.sonorant.transcript.TranscriptFormat;

class ForcedAlignerTest {
    private static ForcedAligner aligner;

    @BeforeAll
    static void load() throws IOException {
        aligner = ForcedAligner.english();
    }

    @Test
    void theWordsOfOrdinaryTextGetTimesThatTheirPhonesFill() throws IOException {
        AlignedTranscript aligned = align("The weather is very good,\r\nthis morning!");

        assertThat(aligned.utterances()).extracting(FinalResult::text).containsExactly(SAMPLE_WORDS);
        assertThat(aligned.words().get(1).phones()).extracting(Word::text).containsExactly("W", "EH", "DH", "ER");
        assertThat(aligned.words()).allSatisfy(each -> {
            assertThat(each.phones().get(0).startSeconds())
                    .isEqualTo(each.word().startSeconds());
            assertThat(each.phones().get(each.phones().size() - 1).endSeconds())
                    .isEqualTo(each.word().endSeconds());
        });
        assertThat(aligned.format(TranscriptFormat.TRN)).isEqualTo(SAMPLE_WORDS + " (hello)\n");
    }

    @Test
    void aWrongTranscriptHasLowConfidenceAndAMismatch() throws IOException {
        AlignedTranscript right = align(SAMPLE_WORDS);
        AlignedTranscript wrong = align("the weather is purple shoes tomorrow");

        assertThat(right.mismatches()).isEmpty();
        assertThat(right.words().get(1).word().confidence()).isGreaterThan(0.7);
        assertThat(wrong.words().get(4).word().confidence()).isLessThan(0.3);
        assertThat(wrong.mismatches()).anyMatch(mismatch -> mismatch.text().contains("shoes"));
    }

    @Test
    void aHeaderThatPromisesTooMuchIsRefusedAtOnce() throws IOException {
        // An AU file of 8 kHz mu-law, with 13 hours in its header and no sample.
        byte[] header = ByteBuffer.allocate(24)
                .putInt(0x2e736e64)
                .putInt(24)
                .putInt(13 * 3600 * 8000)
                .putInt(1)
                .putInt(8000)
                .putInt(1)
                .array();

        assertThatIOException()
                .isThrownBy(
                        () -> aligner.alignText(AudioFiles.open(new ByteArrayInputStream(header), "day"), "day", "hi"))
                .withMessageStartingWith("day: it lasts over 12 hours");
    }

    @Test
    void aTranscriptThatCanNotBeTheRecordingsIsRefused() {
        assertThatIOException().isThrownBy(() -> align("...")).withMessageContaining("has no words");
        assertThatIOException()
                .isThrownBy(() -> align("weather ".repeat(200)))
                .withMessageContaining("don't fit hello");
    }

    private static AlignedTranscript align(String text) throws IOException {
        return aligner.alignText(AudioFiles.open(SAMPLE), "hello", text);
    }
}
