package org.sonorant.internal.training.augmentation;

import java.io.IOException;
import org.sonorant.audio.AudioSource;

/**
 * Audio as a call carries it: 8 kHz, in 8-bit µ-law. This works on samples, because what the analysis leaks into the
 * empty bands is what the network will see there.
 */
public final class Telephone implements AudioSource {
    private static final int RATE = 8000;
    private static final double MU = 255;
    private static final int LEVELS = 127;

    private final AudioSource narrow;

    public Telephone(AudioSource source) {
        narrow = source.resampledTo(RATE);
    }

    @Override
    public int sampleRate() {
        return RATE;
    }

    @Override
    public int read(float[] samples, int offset, int length) throws IOException {
        int count = narrow.read(samples, offset, length);
        for (int i = offset; i < offset + count; i++) {
            double level = Math.rint(LEVELS * Math.log(1 + MU * Math.min(1, Math.abs(samples[i]))) / Math.log(1 + MU));
            samples[i] = (float) Math.copySign((Math.exp(level / LEVELS * Math.log(1 + MU)) - 1) / MU, samples[i]);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        narrow.close();
    }
}
