package org.sonorant.internal.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.kafka.service.IdleWatch.LogEnd;

class IdleWatchTest {
    private static final long START = 1_000_000;
    private static final long HOUR = 3_600_000;

    private final IdleWatch watch = new IdleWatch(Duration.ofSeconds(10));

    @BeforeEach
    void hearTheStream() {
        watch.passed(START);
        watch.heard("call", 0, START);
    }

    @Test
    void aStreamsOwnTimestampsDecideWhetherARecordIsTooLate() {
        assertThat(watch.isTooLate("call", START + 10_000)).isFalse();
        assertThat(watch.isTooLate("call", START + 10_001)).isTrue();
    }

    @Test
    void aStreamEndsOnceOtherRecordsHaveMovedOn() {
        passSeconds(START, 10);
        assertThat(watch.idleAt(11)).isEmpty();

        watch.passed(START + 11_000);
        assertThat(watch.idleAt(12)).containsExactly("call");
    }

    @Test
    void aProducerWhoseClockIsAheadEndsNoStream() {
        passSeconds(START + HOUR, 3);

        assertThat(watch.idleAt(4)).isEmpty();
    }

    @Test
    void recordsThatAreReadAgainAgeNoStream() {
        watch.rewound(100, 0);
        passSeconds(START + HOUR, 60);

        assertThat(watch.idleAt(101)).isEmpty();
    }

    @Test
    void waitingEndsAStreamOnlyWhenThePartitionIsReadToItsEnd() {
        watchEnd(50, 0, 60);

        assertThat(watch.idleAt(49)).isEmpty();
        assertThat(watch.idleAt(50)).containsExactly("call");
    }

    @Test
    void timeWithoutAnswersFromTheBrokerDoesNotCount() {
        watchEnd(1, 0, 5);
        watchEnd(1, 100, 109);
        assertThat(watch.idleAt(1)).isEmpty();

        watchEnd(1, 110, 110);
        assertThat(watch.idleAt(1)).containsExactly("call");
    }

    private void passSeconds(long from, int seconds) {
        for (int second = 1; second <= seconds; second++) {
            watch.passed(from + 1000L * second);
        }
    }

    private void watchEnd(long offset, long fromSecond, long toSecond) {
        for (long second = fromSecond; second <= toSecond; second++) {
            watch.saw(new LogEnd(offset, 1000 * second, 1000 * second));
        }
    }
}
