package org.sonorant.internal.pipeline;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.Rejection;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.revision.RevisionQueue;

/** Calls a pipeline's listeners on a thread of their own, behind a ring, and has finals revised on another. */
final class Delivery implements Call.Listener {
    private static final int SLOTS = 256;

    private final Call.Listener listener;
    private final Ring<Runnable> events = new Ring<>(SLOTS);
    private final ExecutorService refiner;
    private final RevisionQueue revisions;
    private final Object turn = new Object();
    private boolean listenerFailed;

    /** Takes whether the audio can't wait for revisions, and who hears what the refiner's thread throws. */
    Delivery(Call.Listener listener, boolean isLive, ThreadFactory refinerThread, Consumer<Throwable> onFailure) {
        this.listener = listener;
        refiner = Executors.newSingleThreadExecutor(refinerThread);
        revisions = new RevisionQueue(refiner, isLive ? Optional.empty() : Optional.of(Delivery::await), onFailure);
    }

    Ring<Runnable> events() {
        return events;
    }

    /** Delivers until the ring is closed and empty, and the last revision is out. */
    void run(StageWatch watch) throws InterruptedException {
        try {
            events.drain(
                    event -> {
                        long start = System.nanoTime();
                        event.run();
                        watch.passed(StageWatch.LISTENER, start - events.sentNanos(), System.nanoTime() - start);
                    },
                    () -> {});
            await(revisions.done());
        } finally {
            refiner.shutdown();
        }
    }

    @Override
    public RecognitionListener of(int channel) {
        RecognitionListener own = Objects.requireNonNull(listener.of(channel), "listener");
        return new RecognitionListener() {
            @Override
            public void onSpeechStarted(SpeechStart start) {
                send(() -> own.onSpeechStarted(start));
            }

            @Override
            public void onSpeechCancelled(SpeechStart start) {
                send(() -> own.onSpeechCancelled(start));
            }

            @Override
            public void onWord(Word word) {
                send(() -> own.onWord(word));
            }

            @Override
            public void onPartial(PartialResult result) {
                send(() -> own.onPartial(result));
            }

            @Override
            public void onFinal(FinalResult result) {
                send(() -> own.onFinal(result));
            }

            @Override
            public void onSpot(Spot spot) {
                send(() -> own.onSpot(spot));
            }

            @Override
            public void onRejection(Rejection rejection) {
                send(() -> own.onRejection(rejection));
            }

            @Override
            public void onWarning(String line) {
                send(() -> own.onWarning(line));
            }

            @Override
            public void onLoss(AudioLoss loss) {
                send(() -> own.onLoss(loss));
            }

            /** A final goes to the refiner once the listener has heard it. */
            @Override
            public void onPendingRevision(PendingRevision pending) {
                events.send(() -> revisions.add(pending, revision -> inTurn(() -> own.onRevision(revision))));
            }
        };
    }

    @Override
    public String streamName(String call, int channel) {
        return listener.streamName(call, channel);
    }

    @Override
    public void onProgress(double seconds) {
        send(() -> listener.onProgress(seconds));
    }

    private void send(Runnable event) {
        events.send(() -> inTurn(event));
    }

    /** The two threads take turns, and a listener that has thrown on one hears no more from the other. */
    private void inTurn(Runnable event) {
        synchronized (turn) {
            if (listenerFailed) {
                throw new Ring.ClosedException();
            }
            listenerFailed = true;
            event.run();
            listenerFailed = false;
        }
    }

    /** A revision that fails has reported that. */
    private static void await(CompletableFuture<?> revision) {
        revision.handle((result, failure) -> true).join();
    }
}
