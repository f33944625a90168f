package org.sonorant.internal.latency.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class DelaysTest {
    @Property(seed = "1", tries = 100)
    void percentilesAreThoseOfTheSortedValuesToThreeDigits(
            @ForAll @Size(min = 1, max = 300) List<@IntRange(min = -2000, max = 100_000) Integer> millis,
            @ForAll @IntRange(min = 1, max = 100) int percent) {
        var delays = new Delays();
        millis.forEach(delays::add);
        double expected = millis.stream().sorted().toList().get((millis.size() * percent + 99) / 100 - 1);

        assertThat(delays.percentile(percent)).isCloseTo(expected, within(Math.abs(expected) / 1000));
    }
}
