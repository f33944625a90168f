package org.sonorant.internal.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettlingTuningTest {
    @ParameterizedTest
    @CsvSource({"0, 0.002", "0.2, 0.002", "0.4, 0.02", "0.6, 0.2", "1, 0.2"})
    void theDoubtGrowsExponentiallyBetweenTwoAges(double shareOfLag, double doubt) {
        assertThat(new SettlingTuning(0, 0.002f, 0.2f, 0.2f, 0.6f).doubtAfter(shareOfLag))
                .isCloseTo(doubt, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.1, 0, 1",
        "0.2, 0.1, 0, 1",
        "0.1, 0.6, 0, 1",
        "0.1, NaN, 0, 1",
        "0.1, 0.1, 0.5, 0.5",
        "0.1, 0.1, -1, 1",
        "0.1, 0.1, 0, 2"
    })
    void aDoubtThatCannotGrowSoIsRefused(float first, float last, float from, float until) {
        assertThatThrownBy(() -> new SettlingTuning(0, first, last, from, until))
                .hasMessageStartingWith("the settling doubt must");
    }
}
