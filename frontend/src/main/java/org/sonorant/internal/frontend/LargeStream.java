package org.sonorant.internal.frontend;

import static org.sonorant.internal.frontend.Adapter.HEAD_FRAMES;
import static org.sonorant.internal.frontend.Adapter.PARAKEET_FRAMES;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.internal.neural.FastConformer;

/**
 * Runs the large encoder over one stream. It was trained on streams of 11.5 s and drifts in longer ones, so it starts
 * afresh in pauses, and by force where there is none. The spectra since then, which it calls a segment, are all its state.
 *
 * <p>Only spectra decide where it restarts and rests, so chunks can wait to be encoded together and no output changes.
 */
final class LargeStream extends ChunkStream {
    // All in frames of 30 ms, and whole chunks. Restarts that come sooner cost both errors and time.
    private static final int LONGEST_SEGMENT = 384;
    private static final int SHORTEST_SEGMENT = 320;
    // A new segment hears so many frames again, as context. More gain nothing.
    private static final int RUN_UP_IN_SPEECH = 32;
    private static final int RUN_UP_IN_PAUSE = 16;

    final FastConformer.Cache parakeet;
    /** What the CTC head has said of the latest pass. */
    final List<float[]> labels = new ArrayList<>();

    private final LargeNetwork network;

    LargeStream(LargeNetwork network) {
        super(
                network.head(),
                LONGEST_SEGMENT + network.head().chunkFrames() + network.delayFrames(),
                Pass.MOST_FRAMES,
                network.delayFrames());
        this.network = network;
        parakeet = network.newCache();
    }

    @Override
    public Pass newPass() {
        return network;
    }

    /** The last frames are heard out in silence, as a repeat of the last spectrum would prolong a word that is cut tightly. */
    @Override
    public void flush(Sink sink) {
        drain(sink);
        int delay = network.delayFrames();
        int padding = spectra.frames() == 0 ? 0 : delay + Math.floorMod(-spectra.frames() - delay, chunk);
        spectra.addSilence(padding);
        flush(padding, sink);
    }

    @Override
    void beforeChunk(Sink sink) {
        int earlier = spectra.frames() - chunk;
        if (earlier >= SHORTEST_SEGMENT && spectra.pausesBefore(earlier)) {
            restart(RUN_UP_IN_PAUSE, sink);
        } else if (earlier >= LONGEST_SEGMENT) {
            restart(RUN_UP_IN_SPEECH, sink);
        }
    }

    @Override
    void beforeOutput(int place, int framesAgo, Sink sink) {
        for (int i = 0; place % HEAD_FRAMES == 0 && !labels.isEmpty() && i < PARAKEET_FRAMES; i++) {
            sink.acceptLabels(
                    labels.get(Adapter.parakeetFrames(place) + i),
                    framesAgo - (double) i * HEAD_FRAMES / PARAKEET_FRAMES);
        }
    }

    @Override
    void startAfresh(int knownFrames) {
        super.startAfresh(knownFrames);
        parakeet.reset();
    }

    private void restart(int runUp, Sink sink) {
        // A segment that was restored and has given all its outputs is not needed any more.
        if (waitingFrames() > 0) {
            drain(sink);
        }
        spectra.keepLast(runUp + chunk);
        startAfresh(runUp);
    }
}
