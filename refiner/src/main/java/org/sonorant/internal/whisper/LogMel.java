package org.sonorant.internal.whisper;

import java.util.Arrays;
import org.sonorant.internal.neural.Gemm;
import org.sonorant.internal.neural.Matrix;
import org.sonorant.internal.transcriber.Transcriber;

/** Whisper's own features of a window that is filled up with zeros. Its transform has 400 points, so it is a matrix. */
final class LogMel {
    static final int STEP_SAMPLES = 160;

    private static final int POINTS = 400;
    private static final int BINS = POINTS / 2 + 1;
    private static final float LOWEST_POWER = 1e-10f;
    private static final float RANGE_DECADES = 8;
    private static final Matrix TRANSFORM = transform();

    /** A row for each 10 ms up to the last that has sound, and then one for all the silence after. */
    record Spectrogram(Matrix rows, int windowFrames) {
        /** Writes a frame's bands, which are zeros outside the window. */
        void read(int frame, float[] into, int at) {
            if (frame < 0 || frame >= windowFrames) {
                Arrays.fill(into, at, at + rows.columns(), 0);
            } else {
                int row = Math.min(frame, rows.rows() - 1);
                System.arraycopy(rows.values(), row * rows.columns(), into, at, rows.columns());
            }
        }
    }

    private final Matrix filters;
    private final int windowFrames;

    LogMel(int bands, int windowFrames) {
        this.windowFrames = windowFrames;
        filters = new Matrix(BINS, bands);
        double melStep = (15 + 27 * StrictMath.log(8) / StrictMath.log(6.4)) / (bands + 1);
        for (int band = 0; band < bands; band++) {
            double low = hertz(band * melStep);
            double centre = hertz((band + 1) * melStep);
            double high = hertz((band + 2) * melStep);
            for (int bin = 0; bin < BINS; bin++) {
                double hertz = (double) bin * Transcriber.SAMPLE_RATE / POINTS;
                double height = Math.min((hertz - low) / (centre - low), (high - hertz) / (high - centre));
                filters.values()[bin * bands + band] = (float) (Math.max(0, height) * 2 / (high - low));
            }
        }
    }

    Spectrogram of(float[] samples, Gemm gemm) {
        int frames = Math.min(windowFrames, (samples.length + POINTS / 2) / STEP_SAMPLES + 2);
        Matrix parts = new Matrix(frames, 2 * BINS);
        gemm.addProduct(new Matrix(mirrored(samples, frames), frames, POINTS, STEP_SAMPLES, 1), TRANSFORM, parts);
        float[] power = parts.values();
        for (int bin = 0; bin < frames * BINS; bin++) {
            power[bin] = power[2 * bin] * power[2 * bin] + power[2 * bin + 1] * power[2 * bin + 1];
        }
        Matrix bands = new Matrix(frames, filters.columns());
        gemm.addProduct(new Matrix(power, frames, BINS, BINS, 1), filters, bands);
        compress(bands.values());
        return new Spectrogram(bands, windowFrames);
    }

    /** Frames are centred on their times, and the window is mirrored at its ends. */
    private float[] mirrored(float[] samples, int frames) {
        float[] padded = new float[frames * STEP_SAMPLES + POINTS];
        int last = windowFrames * STEP_SAMPLES - 1;
        for (int i = 0; i < padded.length; i++) {
            int sample = last - Math.abs(last - Math.abs(i - POINTS / 2));
            padded[i] = sample < samples.length ? samples[sample] : 0;
        }
        return padded;
    }

    private static void compress(float[] values) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) Math.log10(Math.max(LOWEST_POWER, values[i]));
            highest = Math.max(highest, values[i]);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = (Math.max(values[i], highest - RANGE_DECADES) + 4) / 4;
        }
    }

    /** Slaney's scale is linear up to 1 kHz. */
    private static double hertz(double mel) {
        return mel < 15 ? mel * 1000 / 15 : 1000 * StrictMath.pow(6.4, (mel - 15) / 27);
    }

    /** Each bin has a cosine and a sine, under a Hann window. */
    private static Matrix transform() {
        Matrix transform = new Matrix(POINTS, 2 * BINS);
        for (int sample = 0, at = 0; sample < POINTS; sample++) {
            double taper = 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * sample / POINTS);
            for (int bin = 0; bin < BINS; bin++) {
                double angle = 2 * Math.PI * (sample * bin % POINTS) / POINTS;
                transform.values()[at++] = (float) (taper * StrictMath.cos(angle));
                transform.values()[at++] = (float) (taper * StrictMath.sin(angle));
            }
        }
        return transform;
    }
}
