package org.sonorant.internal.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PendingRevision;
import org.sonorant.Revision;
import org.sonorant.Revision.Outcome;
import org.sonorant.Word;

class RevisionQueueTest {
    private final Queue<Runnable> jobs = new ArrayDeque<>();
    private final List<Revision> revisions = new ArrayList<>();
    private final List<Throwable> failures = new ArrayList<>();
    private final List<CompletableFuture<?>> holds = new ArrayList<>();
    private long nanos;

    @Test
    void aLiveFinalThatHasWaitedTenSecondsIsRepeated() {
        RevisionQueue queue = new RevisionQueue(jobs::add, Optional.empty(), failures::add, () -> nanos);
        queue.add(pending(0), revisions::add);
        nanos = Duration.ofSeconds(2).toNanos();
        queue.add(pending(1), revisions::add);

        runAt(11);

        assertThat(revisions).extracting(Revision::outcome).containsExactly(Outcome.SKIPPED, Outcome.REVISED);
    }

    @Test
    void aCallThatMayWaitIsHeldAndLosesNoRevision() {
        RevisionQueue queue = new RevisionQueue(jobs::add, Optional.of(holds::add), failures::add, () -> nanos);
        IntStream.range(0, 3).forEach(number -> queue.add(pending(number), revisions::add));
        assertThat(holds).singleElement().matches(hold -> !hold.isDone());

        runAt(1000);

        assertThat(holds.get(0)).isDone();
        assertThat(revisions).extracting(Revision::utterance).containsExactly(0L, 1L, 2L);
        assertThat(revisions).extracting(Revision::outcome).containsOnly(Outcome.REVISED);
    }

    @Test
    void nothingOvertakesAJobThatHasFailed() {
        RevisionQueue queue = new RevisionQueue(jobs::add, Optional.empty(), failures::add);
        queue.then(() -> {
            throw new IllegalStateException("full");
        });
        queue.add(pending(0), revisions::add);

        runAt(0);

        assertThat(failures).extracting(Throwable::getMessage).containsExactly("full");
        assertThat(revisions).isEmpty();
        assertThat(queue.done()).isCompletedExceptionally();
    }

    private void runAt(int seconds) {
        nanos = Duration.ofSeconds(seconds).toNanos();
        while (!jobs.isEmpty()) {
            jobs.remove().run();
        }
    }

    private static PendingRevision pending(int utterance) {
        return new PendingRevision() {
            @Override
            public FinalResult result() {
                return FinalResult.builder("", utterance, 1, List.of(new Word("ab", 0, 1, 1)))
                        .build();
            }

            @Override
            public Revision revise() {
                return new Revision(result(), Outcome.REVISED);
            }
        };
    }
}
