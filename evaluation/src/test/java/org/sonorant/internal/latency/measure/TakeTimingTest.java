package org.sonorant.internal.latency.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.latency.Takes.word;

import org.junit.jupiter.api.Test;
import org.sonorant.Word;
import org.sonorant.internal.latency.Takes;

class TakeTimingTest {
    private static final Word TURN = word("turn", 0.3, 0.6);
    private static final Word OFF = word("off", 0.6, 1);

    @Test
    void audioTimeAndWallTimeAreKeptApartAndCountFromTheAlignedEnd() {
        TakeTiming timing = TakeTiming.of(new Takes("", word("turn", 0.3, 0.5), OFF)
                .partial(0.545, 0.57, "", "tern")
                .partial(0.705, 0.73, "", "turn of")
                .partial(0.905, 1.205, "turn", "off")
                .finish(1.705, 1.725, TURN, OFF)
                .take());

        assertThat(timing.words())
                .extracting(WordTiming::shown)
                .containsExactly(new Delay(205, 25), new Delay(-95, 300));
        assertThat(timing.words())
                .extracting(WordTiming::stable)
                .containsExactly(new Delay(405, 300), new Delay(705, 20));
        assertThat(timing.endings()).containsExactly(new Delay(705, 20));
        assertThat(timing.responseMillis()).containsExactly(10.0, 10.0, 285.0, 5.0);
        assertThat(timing.rewritten()).isEqualTo(2);
    }

    @Test
    void aWrongWordIsNeverShownRightButDoesBecomeStable() {
        Measurement measurement = new Takes("", TURN, word("on", 0.6, 1))
                .finish(1.7, 1.7, TURN, OFF)
                .measured();

        assertThat(measurement.of(Quantity.SHOWN).count()).isEqualTo(1);
        assertThat(measurement.of(Quantity.STABLE).count()).isEqualTo(2);
        assertThat(measurement.errorPercent()).isEqualTo(50);
    }

    @Test
    void aWithdrawnGuessAtEarlierNoiseIsARewriteAndNoFirstSight() {
        TakeTiming timing = TakeTiming.of(new Takes("")
                .partial(0.1, 0.1, "", "turn")
                .partial(0.2, 0.2, "", "")
                .partial(0.8, 0.8, "", "turn")
                .finish(1.3, 1.3, TURN)
                .take());

        assertThat(timing.words().get(0).shown().audioMillis()).isEqualTo(200);
        assertThat(timing.rewritten()).isEqualTo(1);
    }

    @Test
    void theSameWordAtAnotherTimeIsNotTheOneThatWasSaid() {
        TakeTiming timing = TakeTiming.of(
                new Takes("", word("turn", 2, 2.3)).finish(1.3, 1.3, TURN).take());

        assertThat(timing.words().get(0).right()).isFalse();
    }
}
