package org.sonorant.internal.latency.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.latency.Takes.word;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.Word;
import org.sonorant.internal.latency.Takes;
import org.sonorant.internal.latency.replay.Script;

class TurnTimingTest {
    private static final Word CALL = word("call", 1, 1.4);
    private static final Word ME = word("me", 1.4, 1.6);
    private static final Word NOW = word("now", 1.9, 2.1);

    @Test
    void delaysCountFromTheFirstWordSaidThoughItWasMissed() {
        Takes takes = new Takes("", word("so", 0, 0.2), CALL, ME)
                .start(1.2, 1.23)
                .partial(1.7, 1.71, "", "me")
                .finish(2.2, 2.2, ME);

        assertThat(TurnTiming.of(takes.take(), 0))
                .isEqualTo(new TurnTiming(Optional.of(new Delay(200, 30)), new Delay(700, 10), false));
    }

    @Test
    void aCancelledStartAndItsGuessesAreCountedButNotTimed() {
        Measurement measurement = new Takes("")
                .start(0.3, 0.3)
                .partial(0.4, 0.4, "", "a")
                .partial(0.6, 0.6, "", "")
                .cancel(0.6)
                .start(1.25, 1.25)
                .finish(1.9, 1.9, CALL)
                .measured();

        assertThat(measurement.of(Quantity.STARTED.audio()).percentile(50)).isBetween(249.7, 250.0);
        assertThat(measurement.of(Quantity.PARTIAL.audio()).percentile(50)).isBetween(899.0, 900.0);
        assertThat(failures("cancelled_starts=0", measurement)).containsExactly("cancelled_starts is 1, above 0");
        assertThat(failures("ended_early=9", measurement))
                .singleElement()
                .asString()
                .contains("not measured");
    }

    @ParameterizedTest
    @CsvSource({"call me now, 1", "'Call me, now.', 1", "Call me. Now!, 0", "Call. Me now., 1"})
    void aFinalInsideASentenceEndsItsTurnEarly(String written, int early) {
        Takes takes = new Takes("", written, CALL, ME, NOW)
                .finish(2.05, 2.05, CALL, ME)
                .start(2.2, 2.2)
                .finish(2.7, 2.7, NOW);

        assertThat(takes.measured().endedEarly()).isEqualTo(early);
        assertThat(failures("ended_early=+0", takes.measured())).hasSize(early);
        assertThat(TurnTiming.of(takes.take(), 1).started()).contains(new Delay(300, 0));
    }

    @Test
    void neitherNoiseAroundTheSpeechNorAMissedLastWordEndsATurnEarly() {
        Measurement measurement = new Takes("", CALL, ME)
                .finish(0.9, 0.9, word("uh", 0.1, 0.3))
                .finish(2, 2, CALL)
                .finish(4, 4, word("uh", 3, 3.3))
                .measured();

        assertThat(measurement.endedEarly()).isZero();
    }

    @Test
    void sentencesEndAtTheirMarksButNotAtTitles() {
        assertThat(Script.sentenceEnds("Mr. Lee paid seventy-five. “Why?” Who knows"))
                .containsExactlyInAnyOrder(4, 5, 7);
    }

    private static List<String> failures(String limit, Measurement measurement) {
        return Gate.failures(List.of(Gate.parse(limit, List.of(), name -> OptionalDouble.of(0))), measurement);
    }
}
