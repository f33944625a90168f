package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.Recognizer;
import org.sonorant.internal.benchmark.GrammarTrials;
import org.sonorant.internal.benchmark.SpeechSet;

/** The figures of grammars and added words, on a share of the clips. */
@RealSpeech
class ApplicationsTest {
    @Test
    void grammarsKeepTheirAccuracyAndRejectOtherSpeech(@TempDir Path folder) throws IOException {
        var trials = new GrammarTrials(Recognizer.english(), folder);

        assertThat(trials.an4ErrorPercent(SpeechSet.read(Project.speech("an4/test.tsv"), 1)))
                .isLessThanOrEqualTo(Gates.AN4_GRAMMAR_WER_PERCENT);
        assertThat(trials.takenForDigits(SpeechSet.read(Project.speech("dev-read/manifest.tsv"), Gates.SLDS_CLIP_STEP))
                        .percent())
                .isLessThanOrEqualTo(Gates.SENTENCES_TAKEN_FOR_DIGITS_PERCENT);
    }

    @Test
    void aSingleWordIsHeardWithNoSilenceAroundItAndIsNotTakenForALikeOne(@TempDir Path folder) throws IOException {
        var trials = new GrammarTrials(Recognizer.english(), folder);
        SpeechSet test = SpeechSet.read(Project.speech("an4/test.tsv"), 1);

        assertThat(trials.tightDigitsRight(test).percent()).isGreaterThanOrEqualTo(Gates.LEAST_TIGHT_DIGITS_PERCENT);
        assertThat(trials.acceptedAlone(test, false).percent()).isLessThanOrEqualTo(Gates.LIKE_WORDS_ACCEPTED_PERCENT);
        assertThat(trials.acceptedAlone(test, true).percent())
                .isGreaterThanOrEqualTo(Gates.LEAST_RIGHT_WORDS_ACCEPTED_PERCENT);
    }
}
