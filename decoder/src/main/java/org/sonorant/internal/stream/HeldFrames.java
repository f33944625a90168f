package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.SavedFloats;

/**
 * The rest of the encoder's chunk in which an utterance ended. It waits for the next chunk, so that the stream stays
 * between utterances, where it can be saved, until more audio comes.
 */
final class HeldFrames {
    private final float[][] frames;
    private final int frameSamples;
    private int count;
    private long firstSample;

    HeldFrames(FrontEnd frontEnd) {
        frames = new float[frontEnd.chunkFrames() - 1][frontEnd.dimension()];
        frameSamples = frontEnd.frameSamples();
    }

    boolean isFull() {
        return count == frames.length;
    }

    void add(float[] features, long startSample) {
        if (count == 0) {
            firstSample = startSample;
        }
        System.arraycopy(features, 0, frames[count], 0, frames[count].length);
        count++;
    }

    void release(FrameSink sink, long heardSamples) {
        for (int frame = 0; frame < count; frame++) {
            sink.accept(frames[frame], firstSample + (long) frame * frameSamples, heardSamples);
        }
        count = 0;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(count);
        out.writeLong(firstSample);
        for (int frame = 0; frame < count; frame++) {
            SavedFloats.write(out, frames[frame], frames[frame].length);
        }
    }

    void restore(DataInput in) throws IOException {
        count = in.readInt();
        firstSample = in.readLong();
        if (count < 0 || count > frames.length) {
            throw new IOException(count + " frames are not the rest of a chunk");
        }
        for (int frame = 0; frame < count; frame++) {
            SavedFloats.read(in, frames[frame], frames[frame].length);
        }
    }
}
