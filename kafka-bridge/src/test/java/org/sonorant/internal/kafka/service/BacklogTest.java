package org.sonorant.internal.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.PartialResult;

class BacklogTest {
    @Test
    void laneDoesWhatHasPiledUpStreamByStream() {
        var done = new ArrayList<String>();
        Lane lane = Lane.start("lane", 10, error -> done.add(error.toString()));
        for (String job : List.of("b1", "a1", "b2", "c1", "a2", "b3")) {
            lane.submit(job.substring(0, 1), 5, () -> done.add(job));
        }
        lane.publish();
        lane.close();
        assertThat(done).containsExactly("b1", "b2", "b3", "a1", "a2", "c1");
        assertThat(lane.queuedBytes()).isZero();
    }

    @Test
    void partialsWaitOnlyWhileTheStreamIsBehindAndKeepTheirOrder() {
        var sent = new ArrayList<PartialResult>();
        var partials = new HeldPartials(sent::add);
        List<PartialResult> all = IntStream.range(0, HeldPartials.MOST_HELD + 2)
                .mapToObj(number -> new PartialResult("call", 0, number, "", "word"))
                .toList();
        all.subList(0, all.size() - 1).forEach(partial -> partials.add(partial, true));
        assertThat(sent).isEqualTo(all.subList(0, HeldPartials.MOST_HELD));
        partials.add(all.get(all.size() - 1), false);
        assertThat(sent).isEqualTo(all);
    }
}
