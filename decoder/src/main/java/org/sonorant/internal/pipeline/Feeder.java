package org.sonorant.internal.pipeline;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.frontend.EncoderStream;

/** Gives a capture's blocks to a call, and times its stages. A live call's chunks go through the encoder's rings. */
final class Feeder {
    private final Capture capture;
    private final EncoderRings rings;
    private final StageWatch watch;
    private final int batchFrames;
    private final Call call;
    private final LagWatch lag = new LagWatch();
    private volatile long encodedNanos;

    Feeder(Capture capture, Call.Plan plan, EncoderRings rings, StageWatch watch) {
        this.capture = capture;
        this.rings = rings;
        this.watch = watch;
        batchFrames = plan.engine().batchFrames();
        call = new Call(
                plan, capture.layout(), capture.isLive() ? this::encode : Call.Encoding.ALONE, Call.Saved.NOTHING);
    }

    Call call() {
        return call;
    }

    void run() throws InterruptedException {
        rings.enter();
        try {
            capture.ring().drain(this::feed, () -> {});
            call.loseUpTo(capture.lostUntil());
            call.end(capture.failure().isEmpty());
        } finally {
            rings.leave();
        }
    }

    private void feed(Block block) {
        long start = System.nanoTime();
        long waiting = capture.ring().waiting();
        call.loseUpTo(block.firstFrame());
        // Blocks that have gathered, as a file's always have, are encoded together.
        call.add(block, waiting > 0 ? batchFrames : Call.AT_ONCE);
        long searchNanos = 0;
        for (boolean hasMore = true; hasMore; ) {
            // A front end without chunks is searched as it goes.
            boolean searches = call.isEncoding() || batchFrames == 1;
            long before = System.nanoTime();
            hasMore = call.step();
            if (searches) {
                long work = System.nanoTime() - before;
                watch.passed(StageWatch.SEARCH, encodedNanos == 0 ? 0 : before - encodedNanos, work);
                searchNanos += work;
                encodedNanos = 0;
            }
        }
        watch.passed(StageWatch.FRONT_END, start - capture.ring().sentNanos(), System.nanoTime() - start - searchNanos);
        if (capture.isLive()) {
            lag.waiting(waiting * Capture.LIVE_BLOCK.toMillis() / 1000.0);
        }
    }

    /** This thread has nothing else to do meanwhile. */
    private CompletableFuture<?> encode(List<EncoderStream> ready) {
        CompletableFuture<?> encoded = rings.encode(ready).thenRun(() -> encodedNanos = System.nanoTime());
        encoded.join();
        return encoded;
    }
}
