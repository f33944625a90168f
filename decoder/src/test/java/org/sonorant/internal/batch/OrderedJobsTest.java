package org.sonorant.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OrderedJobsTest {
    private final List<String> reports = new ArrayList<>();

    @Test
    void reportsKeepTheInputsOrderWhenLaterJobsFinishFirst() throws InterruptedException {
        CompletableFuture<Boolean> secondDone = new CompletableFuture<>();
        List<Integer> inputs = IntStream.range(0, 100).boxed().toList();

        OrderedJobs.run(inputs, 2, (input, turn) -> {
            if (input == 0) {
                secondDone.join();
            }
            turn.execute(() -> reports.add(input + "a"));
            turn.execute(() -> reports.add(input + "b"));
            secondDone.complete(true);
        });

        assertThat(reports)
                .isEqualTo(inputs.stream()
                        .flatMap(input -> Stream.of(input + "a", input + "b"))
                        .toList());
    }

    @Test
    void whatAJobThrowsReachesTheCallerAfterTheEarlierReports() {
        OutOfMemoryError full = new OutOfMemoryError();

        assertThatThrownBy(() -> OrderedJobs.run(List.of("a", "b", "c"), 3, (input, turn) -> {
                    turn.execute(() -> reports.add(input));
                    if (input.equals("b")) {
                        throw full;
                    }
                }))
                .isSameAs(full);
        assertThat(reports).containsExactly("a", "b");
    }
}
