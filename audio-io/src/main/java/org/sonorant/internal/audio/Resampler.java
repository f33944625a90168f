package org.sonorant.internal.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Converts one stream to another rate. Output n is the band-limited input at time n / outputRate, to the bit the same
 * however the input is cut into chunks.
 */
public final class Resampler {
    private static final int CHUNK = 2048;

    // Outputs lie step / positions input samples apart. Whole numbers keep the time from drifting.
    private final int step;
    private final int positions;
    private final PolyphaseFilter filter;
    private final float[] window;
    private int filled;
    private int position;
    private boolean flushed;

    public Resampler(int inputRate, int outputRate) {
        if (!SampleRates.isSupported(inputRate) || !SampleRates.isSupported(outputRate)) {
            throw new IllegalArgumentException(
                    "cannot resample from " + inputRate + " to " + outputRate + " Hz; use " + SampleRates.RANGE);
        }
        int divisor = BigInteger.valueOf(inputRate)
                .gcd(BigInteger.valueOf(outputRate))
                .intValue();
        step = inputRate / divisor;
        positions = outputRate / divisor;
        filter = new PolyphaseFilter(Math.min(1.0, (double) outputRate / inputRate), positions);
        window = new float[filter.taps() + CHUNK];
        // Silence before the stream centres the filter on its first sample.
        filled = filter.taps() / 2 - 1;
    }

    /** Returns an output size that is enough for a push of {@code inputLength} samples, and for the flush. */
    public int maxOutput(int inputLength) {
        return Math.toIntExact((long) Math.max(inputLength, filter.taps()) * positions / step + 1);
    }

    /** Takes input, writes the samples that it completes to the start of {@code output}, and returns their number. */
    public int push(float[] input, int offset, int length, float[] output) {
        requireUnflushed();
        int produced = 0;
        for (int taken = 0; taken < length; ) {
            int count = Math.min(length - taken, window.length - filled);
            System.arraycopy(input, offset + taken, window, filled, count);
            filled += count;
            taken += count;
            produced = drain(output, produced);
        }
        return produced;
    }

    /** Ends the stream, writes the samples that were waiting for later input, and returns their number. */
    public int flush(float[] output) {
        requireUnflushed();
        flushed = true;
        int lookAhead = filter.taps() / 2;
        Arrays.fill(window, filled, filled + lookAhead, 0f);
        filled += lookAhead;
        return drain(output, 0);
    }

    /** Writes all that later output depends on. */
    public void save(DataOutput out) throws IOException {
        requireUnflushed();
        out.writeInt(position);
        out.writeInt(filled);
        for (int i = 0; i < filled; i++) {
            out.writeFloat(window[i]);
        }
    }

    /** Goes on from what a resampler between the same rates saved. */
    public void restore(DataInput in) throws IOException {
        position = in.readInt();
        filled = in.readInt();
        if (position < 0 || position >= positions || filled < 0 || filled >= filter.taps()) {
            throw new IOException("the resampler's state is for other rates");
        }
        for (int i = 0; i < filled; i++) {
            window[i] = in.readFloat();
        }
    }

    private int drain(float[] output, int produced) {
        int wholeStep = step / positions;
        int partStep = step % positions;
        int start = 0;
        while (start + filter.taps() <= filled) {
            output[produced++] = filter.interpolate(window, start, position);
            start += wholeStep;
            position += partStep;
            if (position >= positions) {
                position -= positions;
                start++;
            }
        }
        filled -= start;
        System.arraycopy(window, start, window, 0, filled);
        return produced;
    }

    private void requireUnflushed() {
        if (flushed) {
            throw new IllegalStateException("the stream has ended; make a new resampler for the next one");
        }
    }
}
