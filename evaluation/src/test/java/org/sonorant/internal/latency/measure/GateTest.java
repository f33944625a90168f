package org.sonorant.internal.latency.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sonorant.internal.latency.Takes.word;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.AudioLoss;
import org.sonorant.Revision;
import org.sonorant.internal.latency.Takes;
import org.sonorant.internal.latency.replay.PipelineRoute;

class GateTest {
    private static final List<Quantity> MEASURED = Quantity.all(PipelineRoute.STAGES, true);

    private final Takes takes = new Takes("").finish(1.5, 1.6, word("on", 0.3, 0.6));

    @ParameterizedTest
    @CsvSource({
        "stable.audio.p95=900ms, 0",
        "stable.audio.p95=899ms, 1",
        "stable.p95=900ms, 1",
        "Stable.P99.9 = 1s, 0",
        "final.wall.max=0.099s, 1",
        "rewrites=0, 0"
    })
    void aLimitIsMetUpToItself(String limit, int failures) {
        assertThat(failures(limit)).hasSize(failures);
    }

    @ParameterizedTest
    @CsvSource({"+100ms, 0", "+99ms, 1", "+12.5%, 0", "+12%, 1"})
    void aPlusCountsFromTheBaseline(String rise, int failures) {
        Gate gate = Gate.parse("stable.audio.p95=" + rise, MEASURED, name -> OptionalDouble.of(800));

        assertThat(Gate.failures(List.of(gate), takes.measured())).hasSize(failures);
    }

    @Test
    void whatWasNotMeasuredFails() {
        assertThat(failures("wer=100%")).singleElement().asString().contains("not measured");
    }

    @Test
    void lostAudioFails() {
        takes.take().onLoss(new AudioLoss("", 2, 4.5));

        assertThat(failures("stable.p50=9s")).containsExactly("2.5 s of audio was lost");
    }

    @ParameterizedTest
    @CsvSource({
        "stable.p95, write it as",
        "stable.p95=900, ms or s",
        "stable.p101=1s, percentile",
        "lane.wait.p50=1s, search.wait",
        "wer=20, percent",
        "wer=+1%, --baseline",
        "rewrites=1ms, no unit"
    })
    void aMistakeIsNamed(String limit, String advice) {
        assertThatThrownBy(() -> Gate.parse(limit, MEASURED, name -> OptionalDouble.empty()))
                .hasMessageContaining(limit)
                .hasMessageContaining(advice);
    }

    private List<String> failures(String limit) {
        return Gate.failures(List.of(Gate.parse(limit, MEASURED, name -> OptionalDouble.empty())), takes.measured());
    }

    @Test
    void aRevisionIsTimedFromTheEndOfSpeechAndIsWhatIsScored() {
        Measurement measurement = new Takes("a", Takes.word("yes", 0, 1))
                .finish(1.5, 1.6, Takes.word("yet", 0, 1))
                .revise(2.4, Revision.Outcome.REVISED, Takes.word("yes", 0, 1))
                .measured();

        assertThat(measurement.of(Quantity.REVISION).percentile(95)).isCloseTo(1400, within(2.0));
        assertThat(measurement.errorPercent()).isZero();
    }

    @Test
    void aSkippedRevisionFailsAnyLimit() {
        Measurement measurement = new Takes("a")
                .finish(1.5, 1.6, Takes.word("yes", 0, 1))
                .revise(1.7, Revision.Outcome.SKIPPED, Takes.word("yes", 0, 1))
                .measured();

        assertThat(Gate.failures(
                        List.of(Gate.parse("revision.p95=2.5s", MEASURED, name -> OptionalDouble.empty())),
                        measurement))
                .containsExactly("the second pass fell behind, and skipped 1 of its finals");
    }
}
