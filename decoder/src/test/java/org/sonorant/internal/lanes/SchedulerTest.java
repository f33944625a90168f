package org.sonorant.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.lanes.Scheduler.Turn;

/** Plays one lane on the test's thread, with a clock that each step moves on by 10 ms. */
class SchedulerTest {
    private final List<String> done = new ArrayList<>();
    private final Scheduler scheduler = new Scheduler(() -> done.size() * 10_000_000L);
    private final WorkQueue first = new WorkQueue(scheduler);
    private final WorkQueue second = new WorkQueue(scheduler);

    @Test
    void whatHasPiledUpIsDoneStreamByStream() throws InterruptedException {
        for (String job : List.of("b1", "a1", "b2", "a2", "b3")) {
            (job.startsWith("a") ? first : second).submit(5, () -> done.add(job));
        }
        assertThat(first.queuedBytes()).isEqualTo(10);
        assertThat(second.queuedJobs()).isEqualTo(3);

        runAll();

        assertThat(done).containsExactly("b1", "b2", "b3", "a1", "a2");
        assertThat(scheduler.bytes()).isZero();
    }

    @Test
    void liveAudioWaitsForOneStepOfAFile() throws InterruptedException {
        first.submitFile(0, steps("file", 4, 2, () -> second.submit(0, () -> done.add("live"))));

        runAll();

        assertThat(done).containsExactly("file", "file", "live", "file", "file");
    }

    @Test
    void aBacklogGivesWayToLiveAudioButNotToAFile() throws InterruptedException {
        new WorkQueue(scheduler).submitFile(0, steps("file", 1, 0, () -> {}));
        first.submitLive(0, steps("backlog", 10, 7, () -> second.submit(0, () -> done.add("live"))));

        runAll();

        assertThat(done.indexOf("live")).isEqualTo(7);
        assertThat(done).hasSize(12).endsWith("file");
    }

    @Test
    void oneStepThatOutlastsATurnIsNoBacklog() throws InterruptedException {
        first.submit(0, () -> {
            done.addAll(Collections.nCopies(7, "chunk"));
            first.submit(0, () -> done.add("next packet"));
        });
        second.submit(0, () -> done.add("other"));

        runAll();

        assertThat(done).endsWith("chunk", "next packet", "other");
    }

    @Test
    void streamsThatAlwaysHaveWorkLeaveAFileASmallShare() throws InterruptedException {
        second.submitFile(0, steps("file", 100, 0, () -> {}));
        first.submitLive(0, steps("backlog", 300, 0, () -> {}));

        runAll();

        assertThat(Collections.frequency(done.subList(0, 300), "file")).isBetween(5, 15);
    }

    @Test
    void aHeldQueueWaitsWithoutItsLane() throws InterruptedException {
        CompletableFuture<Void> revision = new CompletableFuture<>();
        first.submitLive(0, steps("held", 2, 1, () -> first.holdUntil(revision)));
        second.submit(0, () -> done.add("other"));

        runAll();
        assertThat(done).containsExactly("held", "other");
        revision.cancel(false);
        runAll();

        assertThat(done).containsExactly("held", "other", "held");
    }

    /** Returns work of some steps, which does something more in one of them. */
    private Steps steps(String name, int count, int specialStep, Runnable special) {
        AtomicInteger taken = new AtomicInteger();
        return () -> {
            done.add(name);
            if (taken.incrementAndGet() == specialStep) {
                special.run();
            }
            return taken.get() < count;
        };
    }

    private void runAll() throws InterruptedException {
        scheduler.close();
        for (Turn turn; (turn = scheduler.awaitTurn()) != null; ) {
            while (scheduler.stepped(turn, turn.steps().step())) {}
        }
    }
}
