package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.sonorant.internal.frontend.FrameSink;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.SavedFloats;

/**
 * Frames that wait for the next utterance: the rest of the encoder's chunk in which one ended, and those that a forced cut
 * gave back. They wait for the next chunk, so that the stream stays between utterances, where it can be saved, until
 * more audio comes. All frames pass through its ring.
 */
final class HeldFrames {
    private final float[][] ring;
    private final int frameSamples;
    private int next;
    private int count;
    private long firstSample;

    HeldFrames(FrontEnd frontEnd, int mostGivenBack) {
        ring = new float[frontEnd.chunkFrames() + mostGivenBack][frontEnd.dimension()];
        frameSamples = frontEnd.frameSamples();
    }

    boolean isFull() {
        return count == ring.length;
    }

    void add(float[] features, long startSample) {
        if (count == 0) {
            firstSample = startSample;
        }
        System.arraycopy(features, 0, at(count), 0, at(count).length);
        count++;
    }

    /** The sink may {@linkplain #giveBack give frames back} meanwhile. */
    void release(FrameSink sink, long heardSamples) {
        while (count > 0) {
            releaseOne(sink, heardSamples);
        }
    }

    void releaseOne(FrameSink sink, long heardSamples) {
        step(1);
        sink.accept(at(-1), firstSample - frameSamples, heardSamples);
    }

    /** Returns where the frame starts that will be released next. */
    long nextSample() {
        return firstSample;
    }

    /** Returns how many of the frames that were released last can be held again. */
    int room() {
        return ring.length - count;
    }

    void giveBack(int frames) {
        step(-frames);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(count);
        out.writeLong(firstSample);
        for (int frame = 0; frame < count; frame++) {
            SavedFloats.write(out, at(frame), at(frame).length);
        }
    }

    void restore(DataInput in) throws IOException {
        count = in.readInt();
        firstSample = in.readLong();
        if (count < 0 || count > ring.length) {
            throw new IOException(count + " frames are more than a stream holds");
        }
        for (int frame = 0; frame < count; frame++) {
            SavedFloats.read(in, at(frame), at(frame).length);
        }
    }

    private void step(int frames) {
        next = Math.floorMod(next + frames, ring.length);
        count -= frames;
        firstSample += (long) frames * frameSamples;
    }

    private float[] at(int frame) {
        return ring[Math.floorMod(next + frame, ring.length)];
    }
}
