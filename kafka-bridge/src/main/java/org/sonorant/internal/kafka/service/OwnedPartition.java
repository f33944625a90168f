package org.sonorant.internal.kafka.service;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.record.DeadLetter;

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
    private @Nullable Future<Transaction> commit;
    private long committingBytes;
    private long lastCommitNanos = System.nanoTime();
    private long logEnd = Long.MAX_VALUE;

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
        consumer.seek(partition, from.offset());
    }

    void accept(Iterable<ConsumerRecord<byte[], byte[]>> records, long nextOffset) {
        records.forEach(router::accept);
        router.readUpTo(nextOffset);
    }

    void saw(IdleWatch.LogEnd end) {
        logEnd = end.offset();
        router.saw(end);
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
        long pause =
                ledger.hasResults() && !decoding.lanes().areAllFarBehind() ? RESULT_PAUSE_NANOS : PROGRESS_PAUSE_NANOS;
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

    long unreadRecords() {
        return logEnd == Long.MAX_VALUE ? 0 : Math.max(0, logEnd - router.firstUnread());
    }

    long resultBytes() {
        return ledger.bytes() + committingBytes;
    }

    private boolean isWorthRewinding() {
        int free = decoding.lanes().freePlaces();
        boolean nothingToRead = !router.wantsRecords() || router.position() >= logEnd;
        return free > 0
                && (free >= decoding.settings().maxStreams() / REWIND_SHARE
                        || (nothingToRead && decoding.lanes().isAnyIdle()));
    }

    private void startCommit() {
        lastCommitNanos = System.nanoTime();
        committingBytes = ledger.bytes();
        commit = ledger.close(router.settle())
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
        decoding.metrics().finalsCommitted(transaction.finals().size());
        for (DeadLetter letter : transaction.letters()) {
            decoding.metrics().letterCommitted(letter.kind());
            decoding.log()
                    .saySeldom(
                            letter.kind().label(),
                            letter.source() + ": " + letter.reason() + " (all such records are in "
                                    + decoding.settings().topics().deadLetters() + ")");
        }
    }
}
