package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.kafka.client.LogEnds;
import org.sonorant.internal.kafka.metrics.Lag;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.StreamEvent;

/** A recovered partition at work: when it ends idle streams, goes back for waiting ones, and commits. */
final class OwnedPartition {
    // Results go out as soon as they can, but a transaction costs the brokers several writes. In a backlog it is
    // the number of transactions that delays the results.
    private static final long RESULT_PAUSE_NANOS = Duration.ofMillis(50).toNanos();
    private static final long PROGRESS_PAUSE_NANOS = Duration.ofSeconds(1).toNanos();
    // Each going back reads the same records again, so it waits until it can take this share of the streams.
    private static final int REWIND_SHARE = 4;

    private final TopicPartition partition;
    private final Consumer<byte[], byte[]> consumer;
    private final PartitionStore store;
    private final Decoding decoding;
    private final Ledger ledger;
    private final Router router;
    private final LogEndWatch logEnd;
    private @Nullable Future<Transaction> commit;
    private long committingBytes;
    private long lastCommitNanos = System.nanoTime();

    OwnedPartition(
            TopicPartition partition,
            Consumer<byte[], byte[]> consumer,
            PartitionStore store,
            Recovered from,
            Decoding decoding) {
        this.partition = partition;
        this.consumer = consumer;
        this.store = store;
        this.decoding = decoding;
        ledger = new Ledger(from);
        router = new Router(decoding, ledger, from);
        logEnd = new LogEndWatch(decoding.settings().idleTimeout());
        consumer.seek(partition, from.offset());
    }

    /** Takes this partition's share of a poll. */
    void accept(ConsumerRecords<byte[], byte[]> records) throws IOException {
        for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
            router.accept(record);
        }
    }

    /** Moves past any markers of transactions. */
    void followConsumer() {
        try {
            // The records' own nextOffsets are lost in an interceptor that was written for an older client.
            router.readUpTo(consumer.position(partition, Duration.ZERO));
        } catch (org.apache.kafka.common.errors.TimeoutException beingValidated) {
            // The leader has changed. Only markers of transactions can lie beyond the last record, and they can wait.
        }
    }

    /** Passes over records that were deleted, and tells whether there were any. */
    boolean skipTo(long logStart) {
        if (logStart <= router.position()) {
            return false;
        }
        // Streams that wait lie further back, so they are gone too, and going back would report the rest again.
        long firstLost = router.hasWaitingStreams() ? router.rewind() : router.position();
        ledger.add(DeadLetter.deleted(partition, firstLost, logStart));
        router.readUpTo(logStart);
        consumer.seek(partition, logStart);
        return true;
    }

    void saw(LogEnds ends, long askedMillis, long answeredMillis) {
        // Records may lie behind an open transaction, so only the high watermark shows that a stream is quiet.
        router.saw(new IdleWatch.LogEnd(ends.highWatermark(), askedMillis, answeredMillis));
        boolean wasStalled = logEnd.isStalled();
        logEnd.saw(ends, router.position(), answeredMillis);
        if (logEnd.isStalled()) {
            decoding.log()
                    .saySeldom(
                            "stall " + partition,
                            partition + " is stalled by an open transaction at offset " + ends.lastStable()
                                    + "; its streams wait until that producer commits, aborts or times out");
        } else if (wasStalled) {
            decoding.log().saySeldom("stall over " + partition, partition + " is no longer stalled");
        }
    }

    /** @throws ExecutionException if a commit has failed, after which this object is of no use */
    void advance() throws ExecutionException, InterruptedException {
        router.endIdleStreams();
        if (router.hasWaitingStreams() && isWorthRewinding()) {
            consumer.seek(partition, router.rewind());
        }
        router.collectCheckpoints();
        if (commit != null && commit.isDone()) {
            committed(commit.get());
        }
        long pause = ledger.hasResults() && !isFarBehind() ? RESULT_PAUSE_NANOS : PROGRESS_PAUSE_NANOS;
        if (commit == null && System.nanoTime() - lastCommitNanos >= pause) {
            startCommit();
        }
    }

    /** Stops decoding. The next owner does the unfinished utterances again. */
    void cancel() {
        router.cancel();
    }

    /** Commits all that was finished before {@link #cancel}. */
    void commitRest(long deadlineNanos) throws ExecutionException, InterruptedException, TimeoutException {
        awaitCommit(deadlineNanos);
        router.collectCheckpoints();
        startCommit();
        awaitCommit(deadlineNanos);
    }

    boolean wantsRecords() {
        return router.wantsRecords();
    }

    boolean hasWaitingStreams() {
        return router.hasWaitingStreams();
    }

    boolean hasUncommittedResults() {
        return commit != null || ledger.hasResults();
    }

    boolean isStalled() {
        return logEnd.isStalled();
    }

    Lag lag(long nowMillis) {
        return router.lag(logEnd.recordsFrom(router.position()))
                .plus(new Lag(0, 0, logEnd.unreadMillis(router.position(), nowMillis)));
    }

    long resultBytes() {
        return ledger.bytes() + committingBytes;
    }

    private boolean isFarBehind() {
        return decoding.lanes().queuedJobs()
                > (long) Clients.MAX_POLL_RECORDS * decoding.lanes().count();
    }

    private boolean isWorthRewinding() {
        int free = decoding.places().free();
        boolean nothingToRead = !router.wantsRecords() || logEnd.isReachedBy(router.position());
        return free > 0
                && (free >= (free + decoding.places().open()) / REWIND_SHARE
                        || (nothingToRead && decoding.lanes().isAnyIdle()));
    }

    private void startCommit() {
        lastCommitNanos = System.nanoTime();
        committingBytes = ledger.bytes();
        commit = ledger.close(router.settle(), router::isHeld)
                .map(transaction -> store.commit(transaction, consumer.groupMetadata()))
                .orElse(null);
    }

    private void awaitCommit(long deadlineNanos) throws ExecutionException, InterruptedException, TimeoutException {
        if (commit != null) {
            committed(commit.get(deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS));
        }
    }

    private void committed(Transaction transaction) {
        commit = null;
        committingBytes = 0;
        decoding.metrics()
                .finalsCommitted(transaction.events().stream()
                        .filter(StreamEvent::isFinal)
                        .count());
        for (DeadLetter letter : transaction.letters()) {
            decoding.metrics().letterCommitted(letter);
            decoding.log()
                    .saySeldom(
                            letter.kind().name(),
                            letter.source() + ": " + letter.reason() + " (all such records are in "
                                    + decoding.settings().topics().deadLetters() + ")");
        }
    }
}
