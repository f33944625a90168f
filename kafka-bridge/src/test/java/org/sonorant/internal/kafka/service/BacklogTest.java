package org.sonorant.internal.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.kafka.metrics.Lag;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.lanes.Heap;

class BacklogTest {
    @Test
    void recordsOfMixedSizesAreCountedByTheirOwnLengths() {
        Backlog backlog = new Backlog();
        backlog.add(1000, 300);
        backlog.add(4000, 0.02);
        backlog.decoded(100);
        assertThat(backlog.lag(5000)).isEqualTo(new Lag(2, 300.02 - 100, 4000));

        backlog.finishFirst();

        assertThat(backlog.lag(5000).audioSeconds()).isCloseTo(0.02, within(1e-9));
        assertThat(backlog.lag(5000).ageMillis()).isEqualTo(1000);
    }

    @Test
    void unreadRecordsAreTakenToBeLikeTheLatest() {
        UnreadAudio unread = new UnreadAudio();
        IntStream.range(0, 100).forEach(file -> unread.read(300));
        IntStream.range(0, 20_000).forEach(chunk -> unread.read(0.02));

        assertThat(unread.lag(5000, 0).audioSeconds()).isCloseTo(100, within(1.0));
    }

    @Test
    void aSmallHeapLowersTheLimitsAndSaysWhatItWouldTake() {
        List<String> log = new ArrayList<>();

        Places small = new Places(
                ServiceSettings.DEFAULT,
                3 << 19,
                false,
                ample -> new Heap(300 << 20, 100 << 20),
                new QuietLog(log::add));
        long advised = Long.parseLong(log.get(0).replaceFirst(".*-Xmx(\\d+)m.*", "$1"));
        Places large = new Places(
                ServiceSettings.DEFAULT,
                3 << 19,
                false,
                ample -> new Heap(advised << 20, 100 << 20),
                new QuietLog(log::add));

        assertThat(small.free()).isBetween(1, 99);
        assertThat(large.free()).isEqualTo(100);
        assertThat(log).singleElement().asString().contains("holds " + small.free() + " of the 100 streams");
    }

    @Test
    void partialsWaitOnlyWhileTheStreamIsBehindAndKeepTheirOrder() {
        var sent = new ArrayList<StreamEvent>();
        var partials = new HeldPartials(sent::add);
        List<StreamEvent> all = IntStream.range(0, HeldPartials.MOST_HELD + 2)
                .mapToObj(number -> new StreamEvent("call", false, "{\"number\":" + number + "}", List.of()))
                .toList();
        all.subList(0, all.size() - 1).forEach(partial -> partials.add(partial, true));
        assertThat(sent).isEqualTo(all.subList(0, HeldPartials.MOST_HELD));
        partials.add(all.get(all.size() - 1), false);
        assertThat(sent).isEqualTo(all);
    }
}
