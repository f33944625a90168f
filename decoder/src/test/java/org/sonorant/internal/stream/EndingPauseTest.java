package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.stream.EndingPause.Opinions;

class EndingPauseTest {
    private static final int USUAL = 20;

    private int questions;

    @Test
    void itIsShortOnlyIfBothAgreeThatTheSentenceIsOver() {
        assertThat(judging(0.99, 0.5).frames(15, 0, true)).isLessThan(15);
        assertThat(judging(0.99, 0.0001).frames(15, 0, true)).isGreaterThan(USUAL);
        assertThat(judging(0.5, 0.5).frames(15, 0, true)).isGreaterThan(USUAL);
    }

    @Test
    void itIsLongestInsideASentence() {
        assertThat(judging(0.01, 0.001).frames(USUAL, 0, false))
                .isGreaterThan(judging(0.5, 0.5).frames(USUAL, 0, false));
    }

    @Test
    void aShortPauseEndsNothingWhileLaterFramesAreKnown() {
        assertThat(judging(0.99, 0.5).frames(15, 0, false)).isEqualTo(USUAL);
    }

    @Test
    void itIsLongInsideANumber() {
        assertThat(new EndingPause(USUAL, () -> new Opinions(OptionalDouble.empty(), 0, true)).frames(USUAL, 0, true))
                .isGreaterThan(2 * USUAL);
    }

    @Test
    void withoutATaggerItIsTheUsual() {
        assertThat(new EndingPause(USUAL, () -> Opinions.NONE).frames(15, 0, true))
                .isEqualTo(USUAL);
    }

    @Test
    void theSameWordsAreJudgedOnceInAnUtterance() {
        EndingPause pause = judging(0.5, 0.5);

        pause.frames(1, 7, true);
        assertThat(questions).isZero();
        pause.frames(15, 7, true);
        pause.frames(16, 7, true);
        assertThat(questions).isOne();
        pause.frames(17, 8, true);
        pause.restart();
        pause.frames(15, 8, true);
        assertThat(questions).isEqualTo(3);
    }

    private EndingPause judging(double tagger, double languageModel) {
        return new EndingPause(USUAL, () -> {
            questions++;
            return new Opinions(OptionalDouble.of(tagger), languageModel, false);
        });
    }
}
