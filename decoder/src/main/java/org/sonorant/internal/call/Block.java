package org.sonorant.internal.call;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.stream.PushedAudio;

/** Some of a call's audio. A block that starts after the end of the one before shows a gap, and may be empty. */
public sealed interface Block {
    /**
     * The shape of a call's blocks.
     *
     * @param isSplit whether a reader has made an array of each channel that is heard, or else the bytes are a client's
     */
    record Layout(RawFormat format, boolean isSplit) {
        public static Layout raw(RawFormat format) {
            return new Layout(format, false);
        }

        public static Layout split(int sampleRate, int channels) {
            return new Layout(RawFormat.s16le(sampleRate, channels), true);
        }
    }

    Layout layout();

    /** Counts from the call's start, a sample of each channel at a time. */
    long firstFrame();

    long endFrame();

    /** Gives the input of the channel with an index what it has not had, up to a frame. */
    void give(PushedAudio input, int index, long untilFrame);

    /** Bytes as they were sent, cut anywhere, from the position of a buffer that has an array. */
    record Raw(RawFormat format, long firstByte, ByteBuffer bytes) implements Block {
        public static Raw ofFrames(RawFormat format, long firstFrame, ByteBuffer bytes) {
            return new Raw(format, firstFrame * format.bytesPerFrame(), bytes);
        }

        @Override
        public Layout layout() {
            return Layout.raw(format);
        }

        @Override
        public long firstFrame() {
            return firstByte / format.bytesPerFrame();
        }

        @Override
        public long endFrame() {
            return (firstByte + bytes.remaining()) / format.bytesPerFrame();
        }

        @Override
        public void give(PushedAudio input, int index, long untilFrame) {
            long from = input.bytePosition() - firstByte;
            long to = untilFrame == endFrame() ? bytes.remaining() : untilFrame * format.bytesPerFrame() - firstByte;
            if (from < to) {
                input.accept(bytes.array(), bytes.arrayOffset() + bytes.position() + (int) from, (int) (to - from));
            }
        }
    }

    /** The first samples of an array for each channel. */
    record Split(Layout layout, long firstFrame, int frames, float[][] samples) implements Block {
        /** Returns one that outlasts its reader's next block. */
        public Split copy() {
            float[][] own = new float[samples.length][];
            Arrays.setAll(own, index -> Arrays.copyOf(samples[index], frames));
            return new Split(layout, firstFrame, frames, own);
        }

        @Override
        public long endFrame() {
            return firstFrame + frames;
        }

        @Override
        public void give(PushedAudio input, int index, long untilFrame) {
            long from = input.position();
            if (from < untilFrame) {
                input.acceptChannel(samples[index], (int) (from - firstFrame), (int) (untilFrame - from));
            }
        }
    }
}
