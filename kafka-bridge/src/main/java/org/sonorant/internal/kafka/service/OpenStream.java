package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.kafka.metrics.Lag;
import org.sonorant.internal.kafka.record.AudioLength;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.Hold;
import org.sonorant.internal.kafka.record.Opening;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.kafka.stream.Checkpoint;
import org.sonorant.internal.kafka.stream.Draft;
import org.sonorant.internal.kafka.stream.Ending;
import org.sonorant.internal.kafka.stream.StreamDecoder;
import org.sonorant.internal.kafka.stream.StreamOutput;
import org.sonorant.internal.lanes.Steps;
import org.sonorant.internal.lanes.WorkQueue;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.revision.RevisionQueue;

/** The poll thread's handle on a stream that holds a place. Only the jobs of its queue touch its decoder. */
final class OpenStream {
    // The objects around a record's value, without which tiny chunks would seem to cost nothing.
    private static final int RECORD_OVERHEAD_BYTES = 400;

    private final String name;
    private final StreamStart.Shape shape;
    private final Opening opening;
    private final StreamFormat format;
    private final ToDoubleFunction<byte[]> length;
    private final WorkQueue queue;
    private final Decoding decoding;
    private final BiConsumer<OpenStream, Checkpoint> checkpoints;
    private final HeldPartials partials;
    private final @Nullable RevisionQueue revisions;
    private final Backlog backlog = new Backlog();
    private final long placeBytes;
    private @Nullable CompletableFuture<StreamDecoder> decoder;
    private volatile boolean cancelled;
    private boolean ended;
    private long heardMillis;
    private long receivedBytes;

    /**
     * Takes a place, and queues the making of the decoder.
     *
     * @param checkpoints is called in order, from any thread
     */
    OpenStream(StreamStart start, WorkQueue queue, Decoding decoding, BiConsumer<OpenStream, Checkpoint> checkpoints) {
        this.queue = queue;
        this.decoding = decoding;
        this.checkpoints = checkpoints;
        StreamOptions options = start.options();
        name = start.first().stream();
        shape = start.shape();
        opening = start.progress().opening();
        receivedBytes = start.progress().mark().carried().length;
        format = options.format();
        length = AudioLength.of(format, start.first());
        partials = new HeldPartials(decoding.partials());
        // A revision that was skipped for want of time would differ after a crash, so the stream waits.
        revisions = decoding.recognizers().plain().refines()
                ? decoding.workers().revisions(queue, isFile(), true, decoding.onFailure())
                : null;
        // A file's channels are unknown until it is open, and a call has two.
        int channels = options.channel().isEach()
                ? options.layout().map(RawFormat::channels).orElse(2)
                : 1;
        placeBytes = decoding.places().bytesOf(channels, options.isCustomised());
        decoding.places().take(placeBytes);
        submitSteps(0, () -> open(start));
    }

    String name() {
        return name;
    }

    StreamStart.Shape shape() {
        return shape;
    }

    boolean redacts() {
        return opening.options().labels().redactsNumbers();
    }

    StreamFormat format() {
        return format;
    }

    WorkQueue queue() {
        return queue;
    }

    Lag lag(long wallMillis) {
        return backlog.lag(wallMillis);
    }

    /** Returns what a call would need to go on after the records so far. */
    Optional<Hold> hold() {
        int frameBytes = format instanceof StreamFormat.Raw raw ? raw.layout().bytesPerFrame() : 1;
        return Optional.of(new Hold(opening, heardMillis, (int) (receivedBytes % frameBytes)))
                .filter(hold -> shape == StreamStart.Shape.CHUNKS && !hold.isPlain());
    }

    /** Queues a record, and returns how many seconds it holds. */
    double submit(AudioRecord record) {
        heardMillis = record.source().timestamp();
        receivedBytes += record.source().value().length;
        double seconds = length.applyAsDouble(record.source().value());
        submitSteps(record.bytes() + RECORD_OVERHEAD_BYTES, new RecordSteps(record, seconds));
        return seconds;
    }

    void submitRefusal(AudioRecord record, String reason) {
        submitSteps(record.bytes() + RECORD_OVERHEAD_BYTES, () -> {
            decoder().refuse(record, reason);
            return false;
        });
    }

    void submitEnd(long nextOffset, Ending reason) {
        submitSteps(0, () -> {
            decoder().endInput();
            if (decoder().step()) {
                return true;
            }
            decoder().finish(nextOffset, Optional.of(reason).filter(any -> decoding.settings()
                    .streams()
                    .endEvents()));
            return false;
        });
        submitRelease();
    }

    /** Drops the work that is queued, and frees the stream's place. */
    void cancel() {
        cancelled = true;
        if (!ended) {
            submitRelease();
        }
    }

    private boolean open(StreamStart start) {
        decoder = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return new StreamDecoder(
                                decoding.recognizers(),
                                start,
                                decoding.workers().encoding(queue, isFile()),
                                new Output());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                start.options().isCustomised() ? decoding.makers() : Runnable::run);
        queue.holdUntil(decoder);
        return false;
    }

    private boolean isFile() {
        return format == StreamFormat.Coded.FILE;
    }

    private StreamDecoder decoder() {
        return Objects.requireNonNull(decoder).join();
    }

    private void submitRelease() {
        ended = true;
        queue.submit(0, () -> {
            if (decoder != null && !decoder.isCompletedExceptionally()) {
                decoder().close();
            }
            // Its memory must go before its place does.
            decoder = null;
            decoding.places().giveBack(placeBytes);
        });
    }

    private void submitSteps(int bytes, Steps steps) {
        Steps guarded = () -> {
            try {
                return !cancelled && steps.step();
            } catch (RuntimeException | Error failure) {
                // Later jobs would commit past the audio that this one has lost, so they wait while the service stops.
                queue.holdUntil(new CompletableFuture<>());
                throw failure;
            }
        };
        if (isFile()) {
            queue.submitFile(bytes, guarded);
        } else {
            queue.submitLive(bytes, guarded);
        }
    }

    /** Decodes one record, and times that. */
    private final class RecordSteps implements Steps {
        private final AudioRecord record;
        private final long submittedNanos = System.nanoTime();
        private long waitNanos = -1;

        RecordSteps(AudioRecord record, double seconds) {
            this.record = record;
            backlog.add(record.source().timestamp(), seconds);
            decoding.metrics().recordDelivered(record.source().timestamp());
        }

        @Override
        public boolean step() {
            if (waitNanos < 0) {
                waitNanos = System.nanoTime() - submittedNanos;
                decoder().take(record);
            }
            boolean hasMore = decoder().step();
            if (!hasMore) {
                backlog.finishFirst();
                if (backlog.size() == 0) {
                    partials.release();
                }
                long workNanos = System.nanoTime() - submittedNanos - waitNanos;
                decoding.metrics().recordDecoded(record.source().timestamp(), waitNanos, workNanos);
            }
            return hasMore;
        }
    }

    private final class Output implements StreamOutput {
        @Override
        public void onLiveEvent(StreamEvent event) {
            if (!cancelled) {
                partials.add(event, backlog.size() > 1);
            }
        }

        @Override
        public boolean wantsPartials() {
            return decoding.settings().streams().partials();
        }

        @Override
        public void onCheckpoint(Draft draft) {
            partials.release();
            Runnable completion = () -> {
                if (!cancelled) {
                    checkpoints.accept(OpenStream.this, draft.complete());
                }
            };
            if (revisions == null) {
                completion.run();
            } else {
                revisions.then(completion);
                if (draft.isLast()) {
                    // Its place, and the next stream of its key, wait too. After a failure they wait while the service
                    // stops.
                    CompletableFuture<Boolean> done = new CompletableFuture<>();
                    revisions.then(() -> done.complete(true));
                    queue.holdUntil(done);
                }
            }
        }

        @Override
        public void onAudio(double seconds, boolean isNew) {
            backlog.decoded(seconds);
            if (isNew) {
                decoding.metrics().audioDecoded(seconds);
            }
        }

        @Override
        public void onWarning(String line) {
            decoding.log().saySeldom(line, line);
        }
    }
}
