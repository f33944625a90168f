package org.sonorant.audio;

import java.io.IOException;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.audio.Resampler;

/** Another source at a new rate. */
final class ResampledSource extends BlockSource {
    private static final int INPUT_BLOCK = 4096;

    private final AudioSource source;
    private final Resampler resampler;
    private final float[] input = new float[INPUT_BLOCK];
    private boolean flushed;
    private @Nullable IOException failureAfterTail;

    ResampledSource(AudioSource source, int rate) {
        this(source, rate, new Resampler(source.sampleRate(), rate));
    }

    private ResampledSource(AudioSource source, int rate, Resampler resampler) {
        super(rate, resampler.maxOutput(INPUT_BLOCK));
        this.source = source;
        this.resampler = resampler;
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        if (failureAfterTail != null) {
            throw failureAfterTail;
        }
        if (flushed) {
            return END;
        }
        try {
            int count = source.read(input, 0, input.length);
            if (count != END) {
                return resampler.push(input, 0, count, block);
            }
        } catch (IOException e) {
            failureAfterTail = e;
        }
        flushed = true;
        return resampler.flush(block);
    }

    @Override
    public int channels() {
        return source.channels();
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return source.declaredSeconds();
    }

    @Override
    public void onWarning(Consumer<String> handler) {
        source.onWarning(handler);
    }

    @Override
    public boolean isLive() {
        return source.isLive();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
