package org.sonorant.audio;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A source that makes samples a block at a time and hands them out in whatever sizes are asked for. */
abstract class BlockSource implements AudioSource {
    static final int END = -1;

    private final int sampleRate;
    private final float[] block;
    private int next;
    private int filled;
    private long samplesMade;
    private boolean ended;
    private @Nullable IOException failure;
    private volatile Consumer<String> warnings = warning -> {};

    BlockSource(int sampleRate, int blockSize) {
        this.sampleRate = sampleRate;
        this.block = new float[blockSize];
    }

    /** Writes the next samples to the start of {@code block}, and returns their number (0 is fine) or {@link #END}. */
    abstract int nextBlock(float[] block) throws IOException;

    /** Is called when the last sample has been read. */
    void onEnd() {}

    final int blockSize() {
        return block.length;
    }

    final void warn(String line) {
        warnings.accept(line);
    }

    @Override
    public void onWarning(Consumer<String> handler) {
        warnings = Objects.requireNonNull(handler, "handler");
    }

    final long samplesMade() {
        return samplesMade;
    }

    final double secondsMade() {
        return (double) samplesMade / sampleRate;
    }

    @Override
    public final int sampleRate() {
        return sampleRate;
    }

    @Override
    public final int read(float[] samples, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, samples.length);
        if (length == 0) {
            return 0;
        }
        while (next == filled) {
            filled = make(block);
            next = 0;
        }
        if (filled == END) {
            return END;
        }
        int count = Math.min(length, filled - next);
        System.arraycopy(block, next, samples, offset, count);
        next += count;
        return count;
    }

    /** Does as {@link #nextBlock}, but counts the samples, and repeats an end or a failure. */
    final int make(float[] into) throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (ended) {
            return END;
        }
        try {
            int count = nextBlock(into);
            samplesMade += Math.max(count, 0);
            ended = count == END;
            if (ended) {
                onEnd();
            }
            return count;
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }
}
