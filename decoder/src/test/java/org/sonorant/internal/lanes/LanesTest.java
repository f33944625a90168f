package org.sonorant.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LanesTest {
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();

    @Test
    void eachStreamsJobsRunInOrderOnAnyNumberOfThreads() {
        List<List<Integer>> done =
                Stream.<List<Integer>>generate(ArrayList::new).limit(20).toList();
        try (Lanes lanes = Lanes.start(4, "lane", failures::add)) {
            List<WorkQueue> queues = done.stream().map(list -> lanes.newQueue()).toList();
            IntStream.range(0, 20_000).forEach(job -> queues.get(job % 20)
                    .submit(1, () -> done.get(job % 20).add(job / 20)));
        }

        assertThat(done).containsOnly(IntStream.range(0, 1000).boxed().toList());
        assertThat(failures).isEmpty();
    }

    @Test
    void aJobThatThrowsIsReportedAndStopsNoOther() {
        List<String> done = new ArrayList<>();
        try (Lanes lanes = Lanes.start(1, "lane", failures::add)) {
            WorkQueue queue = lanes.newQueue();
            queue.submitFile(1, () -> {
                throw new IllegalStateException("broken");
            });
            queue.submit(1, () -> done.add("next"));
        }

        assertThat(failures).map(Throwable::getMessage).containsExactly("broken");
        assertThat(done).containsExactly("next");
    }
}
