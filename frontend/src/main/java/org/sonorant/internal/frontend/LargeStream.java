package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Runs the large encoder over one stream. It was trained on streams of 11.5 s and drifts in longer ones, so it starts
 * afresh in pauses, and by force where there is none. The spectra since then, which it calls a segment, are all its state.
 *
 * <p>Only spectra decide where it restarts and rests, so chunks can wait to be encoded together and no output changes.
 */
final class LargeStream implements EncoderStream {
    // All in frames of 30 ms, and whole chunks. Restarts that come sooner cost both errors and time.
    private static final int LONGEST_SEGMENT = 384;
    private static final int SHORTEST_SEGMENT = 320;
    // A new segment hears so many frames again, as context. More gain nothing.
    private static final int RUN_UP_IN_SPEECH = 32;
    private static final int RUN_UP_IN_PAUSE = 16;

    private final LargeNetwork network;
    private final int chunk;
    private final RecentSpectra segment;
    private final LargeNetwork.Cache cache;
    private final TransformerPass head;
    // How many of the segment's frames have been through the network, and how many need no output.
    private int encoded;
    private int sent;

    LargeStream(LargeNetwork network) {
        this.network = network;
        chunk = network.head().chunkFrames();
        segment = new RecentSpectra(network.head().bands(), LONGEST_SEGMENT + chunk + network.delayFrames(), chunk);
        cache = network.newCache();
        head = new TransformerPass(network.head());
    }

    @Override
    public void accept(float[] input, Sink sink) {
        segment.add(input);
        if (segment.frames() % chunk != 0) {
            return;
        }
        int earlier = segment.frames() - chunk;
        if (segment.lastChunkIsMoreOfTheSame()) {
            encodeUpTo(earlier, sink);
            segment.dropLastChunk();
            head.repeatLast(network.delayFrames(), sink);
        } else if (earlier >= SHORTEST_SEGMENT && segment.pausesBefore(earlier)) {
            restart(earlier, RUN_UP_IN_PAUSE, sink);
        } else if (earlier >= LONGEST_SEGMENT) {
            restart(earlier, RUN_UP_IN_SPEECH, sink);
        } else if (segment.frames() - encoded >= LargeNetwork.BATCH_FRAMES) {
            drain(sink);
        }
    }

    @Override
    public void drain(Sink sink) {
        encodeUpTo(wholeChunks(), sink);
    }

    /** The last frames are heard out in silence, as a repeat of the last spectrum would prolong a word that is cut tightly. */
    @Override
    public void flush(Sink sink) {
        if (segment.frames() > 0) {
            int padding = network.delayFrames() + Math.floorMod(-segment.frames() - network.delayFrames(), chunk);
            segment.addSilence(padding);
            drain((output, framesAgo, waited) -> {
                if (framesAgo >= padding) {
                    sink.accept(output, framesAgo - padding, 0);
                }
            });
        }
        segment.clear();
        startAfresh(0);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        segment.save(out);
    }

    /** The segment goes through the network with the next audio. */
    @Override
    public void restore(DataInput in) throws IOException {
        segment.restore(in);
        startAfresh(wholeChunks());
    }

    private void restart(int earlier, int runUp, Sink sink) {
        // A segment that was restored and has given all its outputs is not needed any more.
        if (sent < earlier) {
            encodeUpTo(earlier, sink);
        }
        segment.keepLast(runUp + chunk);
        startAfresh(runUp);
    }

    private void startAfresh(int framesWithoutOutput) {
        cache.conformer().reset();
        head.reset();
        encoded = 0;
        sent = framesWithoutOutput;
    }

    private void encodeUpTo(int end, Sink sink) {
        while (encoded < end) {
            int count = Math.min(end - encoded, LargeNetwork.BATCH_FRAMES);
            network.encode(segment, encoded, count, cache, head, first -> send(first, sink));
            encoded += count;
        }
    }

    private void send(int first, Sink sink) {
        int waited = segment.frames() - first - chunk;
        for (; sent < first + chunk; sent++) {
            sink.accept(head.output(sent - first), segment.frames() - 1 - sent + network.delayFrames(), waited);
        }
    }

    private int wholeChunks() {
        return segment.frames() / chunk * chunk;
    }
}
