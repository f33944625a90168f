package org.sonorant.internal.cli.console;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.sonorant.audio.AudioSource;

/** Passes audio on up to a length, and notes how loud it is. */
public final class MeteredSource implements AudioSource {
    private final AudioSource source;
    /** A float's bits, which are ordered as the floats are where those are not negative. */
    private final AtomicInteger peakBits = new AtomicInteger();

    private long samplesLeft;

    public MeteredSource(AudioSource source, double seconds) {
        this.source = source;
        samplesLeft = Math.round(seconds * source.sampleRate());
    }

    /** Returns the largest magnitude since the last call, from any thread. */
    public float takePeak() {
        return Float.intBitsToFloat(peakBits.getAndSet(0));
    }

    @Override
    public int read(float[] samples, int offset, int length) throws IOException {
        int count = samplesLeft == 0 ? -1 : source.read(samples, offset, (int) Math.min(length, samplesLeft));
        float peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Math.abs(samples[offset + i]));
        }
        peakBits.accumulateAndGet(Float.floatToIntBits(peak), Math::max);
        samplesLeft -= Math.max(count, 0);
        return count;
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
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
