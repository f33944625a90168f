package org.sonorant.internal.revision;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** A stream's recent samples in 16 bits. */
final class SampleTape {
    private static final int BLOCK_SAMPLES = 4096;
    private static final float FULL_SCALE = 0x1p15f;

    private static final class Block {
        final short[] samples = new short[BLOCK_SAMPLES];
        final long start;

        Block(long start) {
            this.start = start;
        }
    }

    private final Deque<Block> blocks = new ArrayDeque<>();
    private long start;
    private long end;

    /** Takes samples at a position in the stream. What was passed over is silence. */
    void write(long position, float[] samples, int offset, int length) {
        for (int i = 0; i < length; i++) {
            put(position + i, (short)
                    Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(samples[offset + i] * FULL_SCALE))));
        }
    }

    /** Returns the position before which all is forgotten. */
    long start() {
        return start;
    }

    void forgetBefore(long position) {
        start = Math.max(start, position);
        while (!blocks.isEmpty() && blocks.getFirst().start + BLOCK_SAMPLES <= start) {
            blocks.removeFirst();
        }
    }

    short[] read(long from, long to) {
        short[] samples = new short[(int) Math.max(0, to - from)];
        for (Block block : blocks) {
            long first = Math.max(from, block.start);
            long count = Math.min(to, block.start + BLOCK_SAMPLES) - first;
            if (count > 0) {
                System.arraycopy(
                        block.samples, (int) (first - block.start), samples, (int) (first - from), (int) count);
            }
        }
        return samples;
    }

    static float[] floats(short[] samples, int from, int to) {
        float[] floats = new float[to - from];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = samples[from + i] / FULL_SCALE;
        }
        return floats;
    }

    void save(DataOutput out) throws IOException {
        short[] samples = read(start, end);
        out.writeLong(start);
        out.writeInt(samples.length);
        for (short sample : samples) {
            out.writeShort(sample);
        }
    }

    void restore(DataInput in) throws IOException {
        start = in.readLong();
        for (int i = 0, count = in.readInt(); i < count; i++) {
            put(start + i, in.readShort());
        }
    }

    private void put(long position, short sample) {
        if (blocks.isEmpty() || position >= blocks.getLast().start + BLOCK_SAMPLES) {
            // A stream that was saved without a tape goes on far from its start.
            start = end == 0 ? Math.max(start, position) : start;
            blocks.add(new Block(position));
        }
        Block last = blocks.getLast();
        last.samples[(int) (position - last.start)] = sample;
        end = position + 1;
    }
}
