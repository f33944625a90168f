package org.sonorant.internal.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.kafka.record.Hold;
import org.sonorant.internal.kafka.record.Opening;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamOptions;

class HoldsTest {
    private final List<String> log = new ArrayList<>();
    private final Hold hold =
            new Hold(new Opening(StreamOptions.parse(Map.of("words", "a".repeat(30_000))), List.of(), 0), 1000, 0);
    private final Holds holds =
            new Holds(Map.of("call", SavedStream.startingAt(5).withHold(hold.encode())), new QuietLog(log::add));

    HoldsTest() throws BadOptionException {}

    @Test
    void aHoldIsTakenOnceAndStaysSavedWhileAReplayCouldNeedIt() {
        assertThat(holds.take("call", 10)).isEqualTo(hold);
        assertThat(holds.take("call", 11)).isNull();

        holds.settle(9);
        assertThat(holds.needs("call")).isTrue();
        holds.settle(10);
        assertThat(holds.needs("call")).isFalse();
    }

    @Test
    void aHoldExpires() {
        holds.expire(1000 + Hold.LONGEST.toMillis(), 10);
        holds.settle(10);
        assertThat(holds.needs("call")).isTrue();

        holds.expire(1001 + Hold.LONGEST.toMillis(), 10);
        holds.settle(10);
        assertThat(holds.needs("call")).isFalse();
    }

    @Test
    void theOldestMakeWayAndTheLogSaysSo() {
        for (int number = 0; number <= Holds.MOST_BYTES / 30_000; number++) {
            holds.add("later-" + number, hold, 10);
        }

        assertThat(holds.take("call", 11)).isNull();
        assertThat(holds.take("later-9", 11)).isEqualTo(hold);
        assertThat(log).singleElement().asString().contains("null value");
    }
}
