package org.sonorant.internal.whisper;

import java.util.Arrays;
import org.sonorant.internal.neural.MatrixKernel;
import org.sonorant.internal.transcriber.Transcriber;

/** Whisper's own features of a window that is filled up with zeros. Its transform has 400 points, so it is a matrix. */
final class LogMel {
    static final int STEP_SAMPLES = 160;

    private static final int POINTS = 400;
    private static final int BINS = POINTS / 2 + 1;
    private static final float LOWEST_POWER = 1e-10f;
    private static final float RANGE_DECADES = 8;
    private static final int PARTS = MatrixKernel.fastColumns(2 * BINS);
    private static final MatrixKernel KERNEL = MatrixKernel.best();
    private static final float[] TRANSFORM = transform();

    /** A row for each 10 ms up to the last that has sound, and then one for all the silence after. */
    record Spectrogram(float[][] rows, int windowFrames) {
        /** Writes a frame's bands, which are zeros outside the window. */
        void read(int frame, float[] into, int at) {
            int bands = rows[0].length;
            if (frame < 0 || frame >= windowFrames) {
                Arrays.fill(into, at, at + bands, 0);
            } else {
                System.arraycopy(rows[Math.min(frame, rows.length - 1)], 0, into, at, bands);
            }
        }
    }

    // A row of bands for each bin.
    private final float[] filters;
    private final int windowFrames;

    LogMel(int bands, int windowFrames) {
        this.windowFrames = windowFrames;
        filters = new float[BINS * bands];
        double melStep = (15 + 27 * StrictMath.log(8) / StrictMath.log(6.4)) / (bands + 1);
        for (int band = 0; band < bands; band++) {
            double low = hertz(band * melStep);
            double centre = hertz((band + 1) * melStep);
            double high = hertz((band + 2) * melStep);
            for (int bin = 0; bin < BINS; bin++) {
                double hertz = (double) bin * Transcriber.SAMPLE_RATE / POINTS;
                double height = Math.min((hertz - low) / (centre - low), (high - hertz) / (high - centre));
                filters[bin * bands + band] = (float) (Math.max(0, height) * 2 / (high - low));
            }
        }
    }

    Spectrogram of(float[] samples) {
        int frames = Math.min(windowFrames, (samples.length + POINTS / 2) / STEP_SAMPLES + 2);
        float[] padded = mirrored(samples, frames);
        float[] parts = new float[PARTS];
        int bands = filters.length / BINS;
        float[][] rows = new float[frames][bands];
        for (int frame = 0; frame < frames; frame++) {
            KERNEL.multiply(padded, frame * STEP_SAMPLES, POINTS, TRANSFORM, 0, PARTS, PARTS, parts);
            for (int bin = 0; bin < BINS; bin++) {
                parts[bin] = parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
            }
            KERNEL.multiply(parts, 0, BINS, filters, 0, bands, bands, rows[frame]);
        }
        compress(rows);
        return new Spectrogram(rows, windowFrames);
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

    private static void compress(float[][] rows) {
        float highest = Float.NEGATIVE_INFINITY;
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) Math.log10(Math.max(LOWEST_POWER, row[i]));
                highest = Math.max(highest, row[i]);
            }
        }
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (Math.max(row[i], highest - RANGE_DECADES) + 4) / 4;
            }
        }
    }

    /** Slaney's scale is linear up to 1 kHz. */
    private static double hertz(double mel) {
        return mel < 15 ? mel * 1000 / 15 : 1000 * StrictMath.pow(6.4, (mel - 15) / 27);
    }

    /** Each bin has a cosine and a sine, under a Hann window. */
    private static float[] transform() {
        float[] transform = new float[POINTS * PARTS];
        for (int sample = 0; sample < POINTS; sample++) {
            double taper = 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * sample / POINTS);
            for (int bin = 0, at = sample * PARTS; bin < BINS; bin++) {
                double angle = 2 * Math.PI * (sample * bin % POINTS) / POINTS;
                transform[at++] = (float) (taper * StrictMath.cos(angle));
                transform[at++] = (float) (taper * StrictMath.sin(angle));
            }
        }
        return transform;
    }
}
