package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CtcRescorerTest {
    private static final List<String> PIECES = List.of(" the, h,en,and, a, ,t,h,e,n,a,d,s".split(","));
    private static final int FRAME_SAMPLES = 480;
    private static final int FRAMES_A_LABEL = 3;
    private static final float LEAD = 5;

    private final CtcRescorer head = heard(" the", "", " a", " h", "en", "s", "");
    private final float agreed = head.gain("the", 0);

    @Test
    void aWordLosesAFifthOfWhatItsPiecesLoseAgainstTheBestOnes() {
        assertThat(head.gain("hens", 9)).isEqualTo(agreed);
        assertThat(head.gain("hands", 9)).isCloseTo(agreed - LEAD / 5, within(1e-5f));
    }

    @Test
    void aPieceBetweenTwoWordsCountsAgainstTheSecond() {
        assertThat(head.gain("a", 6, "hens", 9)).isEqualTo(agreed);
        assertThat(head.gain("the", 0, "hens", 6)).isCloseTo(agreed - LEAD / 5, within(1e-5f));
    }

    @Test
    void labelsFromBeforeAWordDoNotSpeakForIt() {
        assertThat(head.gain("the", 9)).isLessThan(agreed);
    }

    @Test
    void aWordThatCannotBeSpelledInTheLabelsSoFarLosesNoMoreThanThreeNats() {
        assertThat(head.gain("handsandhens", 18)).isCloseTo(agreed - 3, within(1e-5f));
    }

    @Test
    void theLabelsOfTheNextUtteranceAreSavedAndNoEarlierOnes() throws IOException {
        var bytes = new ByteArrayOutputStream();
        var resumed = heard();
        head.startAt(9 * FRAME_SAMPLES);

        head.save(new DataOutputStream(bytes));
        resumed.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(resumed.gain("hens", 0)).isEqualTo(agreed);
        assertThat(resumed.gain("hands", 0)).isEqualTo(head.gain("hands", 0));
        assertThat(resumed.gain("the", 0)).isLessThan(agreed);
    }

    /** An empty piece is the blank. */
    private static CtcRescorer heard(String... best) {
        var head = new CtcRescorer(PIECES, FRAME_SAMPLES);
        for (int frame = 0; frame < best.length; frame++) {
            float[] logits = new float[PIECES.size() + 1];
            logits[best[frame].isEmpty() ? PIECES.size() : PIECES.indexOf(best[frame])] = LEAD;
            head.add(logits, (long) frame * FRAMES_A_LABEL * FRAME_SAMPLES);
        }
        return head;
    }
}
