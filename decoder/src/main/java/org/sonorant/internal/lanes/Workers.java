package org.sonorant.internal.lanes;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.pipeline.EncoderRings;
import org.sonorant.internal.revision.RevisionQueue;

/** A service's threads: lanes that search, the encoder's rings, and lanes of their own for the slow second pass. */
public final class Workers implements AutoCloseable {
    /** About what a thread takes of the heap while it revises. */
    public static final long REVISER_BYTES = 60 << 20;

    private final Lanes lanes;
    private final Lanes revisers;
    private final EncoderRings rings;

    /** Takes how many threads decode and how many revise, and who hears what a job throws. */
    public Workers(int decoding, int revising, Consumer<Throwable> onFailure) {
        lanes = Lanes.start(decoding, "sonorant-lane-", onFailure);
        revisers = Lanes.start(revising, "sonorant-reviser-", onFailure);
        rings = new EncoderRings(decoding);
        rings.enter();
    }

    public Lanes lanes() {
        return lanes;
    }

    /** Returns how the call of a queue gets its chunks encoded. While a live one waits for that, its lane serves others. */
    public Call.Encoding encoding(WorkQueue queue, boolean isFile) {
        return isFile
                ? Call.Encoding.ALONE
                : ready -> {
                    CompletableFuture<?> encoded = rings.encode(ready);
                    queue.holdUntil(encoded);
                    return encoded;
                };
    }

    /** Returns the second pass of a queue's call. Live calls go first, and one that {@code waits} is held while it is behind. */
    public RevisionQueue revisions(WorkQueue queue, boolean isFile, boolean waits, Consumer<Throwable> onFailure) {
        WorkQueue own = revisers.newQueue();
        Executor threads = job -> {
            if (isFile) {
                own.submitFile(0, Steps.of(job));
            } else {
                own.submitLive(0, Steps.of(job));
            }
        };
        return new RevisionQueue(threads, waits ? Optional.of(queue::holdUntil) : Optional.empty(), onFailure);
    }

    public double cpuSeconds() {
        return Stream.of(lanes.threads(), revisers.threads(), rings.threads())
                        .flatMap(List::stream)
                        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                        .filter(nanos -> nanos > 0)
                        .sum()
                / 1e9;
    }

    /** Waits for the work that is queued and not held, and ends the threads. Make unwanted jobs return at once first. */
    @Override
    public void close() {
        lanes.close();
        rings.leave();
        revisers.close();
    }
}
