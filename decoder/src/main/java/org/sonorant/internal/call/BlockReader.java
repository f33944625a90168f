package org.sonorant.internal.call;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioSource;

/** Reads a file, a pipe or a microphone into blocks. The samples before a failure count, and the failure comes after them. */
public final class BlockReader implements Closeable {
    private final List<AudioSource> channels;
    private final float[][] samples;
    private final boolean fills;
    private Block.@Nullable Layout layout;
    private long position;
    private boolean ended;
    private @Nullable Exception failure;

    /**
     * Takes a source for each channel that is heard.
     *
     * @param fills whether it waits until a block is full. A pipe's words would wait too
     */
    public BlockReader(List<AudioSource> channels, Duration block, boolean fills) {
        this.channels = List.copyOf(channels);
        this.fills = fills;
        int rate = channels.get(0).sampleRate();
        samples = new float[channels.size()]
                [(int) Math.max(1, block.multipliedBy(rate).toSeconds())];
    }

    /** Throws if the rate is one that no call takes. */
    public Block.Layout layout() {
        layout = layout == null ? Block.Layout.split(channels.get(0).sampleRate(), channels.size()) : layout;
        return layout;
    }

    /** Returns a block that holds until the next call, or null at the end. The last block may be empty. */
    public Block.@Nullable Split next() throws IOException {
        if (ended) {
            if (failure instanceof RuntimeException unchecked) {
                throw unchecked;
            } else if (failure instanceof IOException checked) {
                throw checked;
            }
            return null;
        }
        int frames = read(0, fills ? samples[0].length : 1, samples[0].length);
        for (int index = 1; index < samples.length; index++) {
            // The others must meet the end too, as a source warns there.
            int wanted = ended ? samples[index].length : frames;
            int filled = read(index, wanted, wanted);
            Arrays.fill(samples[index], Math.min(filled, frames), frames, 0);
        }
        position += frames;
        return new Block.Split(layout(), position - frames, frames, samples);
    }

    /** Closes all channels. Any thread may call it, to end a read. */
    @Override
    public void close() throws IOException {
        for (AudioSource channel : channels) {
            channel.close();
        }
    }

    private int read(int index, int least, int most) {
        int filled = 0;
        try {
            for (int count;
                    filled < least
                            && (count = channels.get(index).read(samples[index], filled, most - filled)) >= 0; ) {
                filled += count;
            }
        } catch (IOException | RuntimeException e) {
            failure = failure == null ? e : failure;
        }
        ended |= filled < least;
        return filled;
    }
}
