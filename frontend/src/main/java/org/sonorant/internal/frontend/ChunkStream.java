package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.neural.ChunkedAttention;

/**
 * A stream whose frames go through a {@link Transformer} a chunk at a time. A whole chunk waits until it is drained, so
 * that a pass can encode it together with later chunks, or with those of other streams.
 */
abstract class ChunkStream implements EncoderStream {
    final int chunk;
    final RecentSpectra spectra;
    final ChunkedAttention[] attention;
    private final int delayFrames;
    private final float[][] outputs;
    private @Nullable Pass alone;
    // How many frames of the spectra are to be encoded, how many have been, and how many need no further output.
    private int due;
    private int encoded;
    private int sent;
    private int inLatestPass;
    private boolean isResting;

    /** Takes how many frames' spectra it keeps, and how many of them one pass may take. */
    ChunkStream(Transformer encoder, int memoryFrames, int batchFrames, int delayFrames) {
        this.delayFrames = delayFrames;
        chunk = encoder.chunkFrames();
        spectra = new RecentSpectra(encoder.bands(), memoryFrames, chunk);
        outputs = new float[batchFrames][encoder.outputs()];
        attention = encoder.blocks().stream()
                .map(block -> new ChunkedAttention(block.heads(), encoder.leftContext(), chunk))
                .toArray(ChunkedAttention[]::new);
    }

    /** Makes room for the chunk that has just become whole. */
    abstract void beforeChunk(Sink sink);

    /** Gives anything else that the latest pass has made of the input at a place in it. */
    void beforeOutput(int place, int framesAgo, Sink sink) {}

    @Override
    public final void accept(float[] input, Sink sink) {
        spectra.add(input);
        if (spectra.frames() % chunk != 0) {
            return;
        }
        if (isResting) {
            drain(sink);
        }
        if (spectra.lastChunkIsMoreOfTheSame()) {
            drain(sink);
            spectra.dropLastChunk();
            isResting = true;
        } else {
            beforeChunk(sink);
            due = spectra.frames();
        }
    }

    @Override
    public final int waitingFrames() {
        return isResting ? chunk : due - sent;
    }

    @Override
    public final int readyFrames() {
        return sent < encoded ? 0 : Math.min(due - encoded, outputs.length);
    }

    @Override
    public final void drain(Sink sink) {
        send(sink);
        while (encoded < due) {
            alone = alone == null ? newPass() : alone;
            alone.encode(List.of(this));
            send(sink);
        }
        int waited = spectra.frames() - due;
        for (int frame = 1; isResting && frame <= chunk; frame++) {
            sink.accept(outputs[inLatestPass - 1], waited + chunk - frame + delayFrames, waited);
        }
        isResting = false;
    }

    @Override
    public final void save(DataOutput out) throws IOException {
        spectra.save(out);
    }

    /** Reads the spectra. They go through the network with the next audio. */
    @Override
    public void restore(DataInput in) throws IOException {
        spectra.restore(in);
        startAfresh(spectra.frames() / chunk * chunk);
    }

    /** Returns the first of the {@linkplain #readyFrames ready frames}. */
    final int firstReady() {
        return encoded;
    }

    /** Takes the outputs of the ready frames from a pass, where they start at a place. */
    final void takeOutputs(float[][] all, int place) {
        inLatestPass = readyFrames();
        for (int frame = 0; frame < inLatestPass; frame++) {
            System.arraycopy(all[place + frame], 0, outputs[frame], 0, outputs[frame].length);
        }
        encoded += inLatestPass;
    }

    /** Forgets what the layers have heard. The first frames of the spectra will be encoded again, and give no output. */
    void startAfresh(int knownFrames) {
        Arrays.stream(attention).forEach(ChunkedAttention::reset);
        encoded = 0;
        sent = knownFrames;
        due = knownFrames;
    }

    /** Follows the spectra when they have lost their oldest frames. */
    final void shift(int frames) {
        due -= frames;
        encoded -= frames;
        sent -= frames;
    }

    /** Gives the outputs of all frames but the last few, which only pad the end, and forgets them. */
    final void flush(int padding, Sink sink) {
        due = spectra.frames();
        drain(new Sink() {
            @Override
            public void accept(float[] output, int framesAgo, int waited) {
                if (framesAgo >= padding) {
                    sink.accept(output, framesAgo - padding, 0);
                }
            }

            @Override
            public void acceptLabels(float[] logits, double framesAgo) {
                sink.acceptLabels(logits, framesAgo - padding);
            }
        });
        spectra.clear();
        startAfresh(0);
    }

    private void send(Sink sink) {
        for (; sent < encoded; sent++) {
            int waited = spectra.frames() - (sent / chunk + 1) * chunk;
            int place = sent - encoded + inLatestPass;
            int framesAgo = spectra.frames() - 1 - sent;
            beforeOutput(place, framesAgo, sink);
            sink.accept(outputs[place], framesAgo + delayFrames, waited);
        }
    }
}
