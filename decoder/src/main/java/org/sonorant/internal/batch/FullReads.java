package org.sonorant.internal.batch;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioSource;

/** A file whose reads are as long as was asked for, so that an encoder gets whole batches. A pipe's words would wait. */
public final class FullReads implements AudioSource {
    private final AudioSource source;
    private @Nullable IOException failure;

    public FullReads(AudioSource source) {
        this.source = source;
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
    }

    /** A failure comes after the samples before it. */
    @Override
    public int read(float[] samples, int offset, int length) throws IOException {
        int filled = 0;
        try {
            for (int count = 0; failure == null && filled < length; filled += count) {
                count = source.read(samples, offset + filled, length - filled);
                if (count < 0) {
                    return filled > 0 ? filled : -1;
                }
            }
        } catch (IOException e) {
            failure = e;
        }
        if (failure != null && filled == 0) {
            throw failure;
        }
        return filled;
    }

    @Override
    public AudioSource resampledTo(int rate) {
        return new FullReads(source.resampledTo(rate));
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
