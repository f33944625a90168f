package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RepeatedDigitsTest {
    private final RepeatedDigits repeats = new RepeatedDigits(100);

    @Test
    void onlyADigitThatIsLongEnoughTwiceGetsABonus() {
        assertThat(repeats.bonus("eight", 25, 15)).isGreaterThan(repeats.bonus("eight", 15, 15));
        assertThat(repeats.bonus("eight", 15, 15)).isPositive();
        assertThat(repeats.bonus("eight", 6, 30)).isZero();
        assertThat(repeats.bonus("very", 25, 15)).isZero();
    }
}
