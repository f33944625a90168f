package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Runs a transformer a chunk at a time. Chunks count from the stream's start, however its audio is cut. */
final class TransformerStream implements EncoderStream {
    private final int chunk;
    private final RecentSpectra recent;
    private final TransformerPass pass;

    TransformerStream(Transformer encoder) {
        chunk = encoder.chunkFrames();
        recent = new RecentSpectra(encoder.bands(), encoder.memoryFrames(), chunk);
        pass = new TransformerPass(encoder);
    }

    @Override
    public void accept(float[] input, Sink sink) {
        recent.add(input);
        if (recent.frames() % chunk != 0) {
            return;
        }
        if (recent.lastChunkIsMoreOfTheSame()) {
            recent.dropLastChunk();
            pass.repeatLast(0, sink);
        } else {
            encode(recent.frames() - chunk, chunk);
            recent.forgetOldFrames();
            send(chunk, sink);
        }
    }

    @Override
    public void flush(Sink sink) {
        int waiting = recent.frames() % chunk;
        if (waiting > 0) {
            encode(recent.frames() - waiting, waiting);
        }
        reset();
        send(waiting, sink);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        recent.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        reset();
        recent.restore(in);
        for (int first = 0; first + chunk <= recent.frames(); first += chunk) {
            encode(first, chunk);
        }
    }

    private void encode(int first, int count) {
        pass.embed(recent, first, count);
        pass.transform(count);
    }

    private void send(int count, Sink sink) {
        for (int frame = 0; frame < count; frame++) {
            sink.accept(pass.output(frame), count - 1 - frame, 0);
        }
    }

    private void reset() {
        recent.clear();
        pass.reset();
    }
}
