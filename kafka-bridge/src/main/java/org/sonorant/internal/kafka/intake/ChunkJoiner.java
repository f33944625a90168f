package org.sonorant.internal.kafka.intake;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.sonorant.internal.kafka.record.Mark;

/** Joins a raw stream's chunks into whole samples, and finds repeats and gaps from their {@code offset} headers. */
final class ChunkJoiner {
    private final int sampleBytes;
    private long samples;
    private byte[] unfinishedSample = {};
    private long samplesBefore;
    private byte[] unfinishedBefore = {};

    /** @param sampleBytes the size of one sample of every channel */
    ChunkJoiner(int sampleBytes) {
        this.sampleBytes = sampleBytes;
    }

    /** Returns how many whole samples were joined or skipped. */
    long samples() {
        return samples;
    }

    /** A chunk that starts inside a sample may name that one or the next. */
    boolean hasGapBefore(long firstSample) {
        return firstSample > samples + (unfinishedSample.length > 0 ? 1 : 0);
    }

    void skipTo(long firstSample) {
        samples = firstSample;
        unfinishedSample = new byte[0];
        markChunkStart();
    }

    /** Returns the whole samples that a chunk adds. */
    ByteBuffer join(byte[] chunk, OptionalLong firstSample) {
        markChunkStart();
        int repeated = repeatedBytes(chunk.length, firstSample.orElse(samples));
        ByteBuffer joined = ByteBuffer.allocate(unfinishedSample.length + chunk.length - repeated)
                .put(unfinishedSample)
                .put(chunk, repeated, chunk.length - repeated);
        int whole = joined.capacity() / sampleBytes;
        unfinishedSample = new byte[joined.capacity() % sampleBytes];
        joined.get(whole * sampleBytes, unfinishedSample);
        samples += whole;
        return joined.slice(0, whole * sampleBytes);
    }

    /** Returns the state from before the latest chunk, since a resumed stream reads that chunk again. */
    Mark markBeforeChunk(long recordOffset) {
        return new Mark(recordOffset, samplesBefore, unfinishedBefore);
    }

    void restore(long wholeSamples, byte[] unfinished) {
        samples = wholeSamples;
        unfinishedSample = unfinished;
        markChunkStart();
    }

    private void markChunkStart() {
        samplesBefore = samples;
        unfinishedBefore = unfinishedSample;
    }

    private int repeatedBytes(int length, long firstSample) {
        if (firstSample >= samples) {
            return 0;
        }
        long known = (samples - firstSample) * sampleBytes + unfinishedSample.length;
        // Less than a sample more is what a repeat looks like when it starts inside a sample.
        return length - known < sampleBytes ? length : (int) known;
    }
}
