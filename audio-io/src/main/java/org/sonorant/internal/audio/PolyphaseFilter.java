package org.sonorant.internal.audio;

/** A Kaiser-windowed sinc low-pass, tabulated at the positions that an output sample can take between two inputs. */
final class PolyphaseFilter {
    private static final double STOP_BAND_DECIBELS = 65;
    private static final double KAISER_BETA = 0.1102 * (STOP_BAND_DECIBELS - 8.7);

    /**
     * The width of the transition as a share of the lower rate: 7.2 to 8.8 kHz at 16 kHz. Centring it on the Nyquist
     * frequency halves the taps, and what aliases still lands above the pass band.
     */
    private static final double TRANSITION = 0.1;

    /** Rates with no large common divisor would need a huge table; rounding to this many errs below the stop band. */
    private static final int MAX_COEFFICIENTS = 1 << 18;

    private static final int TAPS_PER_STEP = 8;

    private final int positions;
    private final int phases;
    private final int taps;
    private final float[][] coefficients;

    /**
     * @param bandwidth the lower of the two rates divided by the input rate
     * @param positions into how many equal parts the outputs divide the time between two inputs
     */
    PolyphaseFilter(double bandwidth, int positions) {
        double kaiserLength = (STOP_BAND_DECIBELS - 7.95) / (2.285 * 2 * Math.PI * TRANSITION * bandwidth);
        this.positions = positions;
        this.taps = TAPS_PER_STEP * (int) Math.ceil(kaiserLength / TAPS_PER_STEP);
        this.phases = Math.min(positions, MAX_COEFFICIENTS / taps);
        this.coefficients = new float[phases + 1][];
        for (int phase = 0; phase <= phases; phase++) {
            coefficients[phase] = windowedSinc(taps, bandwidth, (double) phase / phases);
        }
    }

    int taps() {
        return taps;
    }

    /** Returns the signal at {@code position} parts after the input sample {@code start + taps / 2 - 1}. */
    float interpolate(float[] input, int start, int position) {
        int phase = phases == positions ? position : (int) (((long) position * phases + positions / 2) / positions);
        float[] weights = coefficients[phase];
        // Separate sums, because one would make every addition wait for the last.
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int i = 0; i < weights.length - 7; i += TAPS_PER_STEP) {
            a += weights[i] * input[start + i] + weights[i + 4] * input[start + i + 4];
            b += weights[i + 1] * input[start + i + 1] + weights[i + 5] * input[start + i + 5];
            c += weights[i + 2] * input[start + i + 2] + weights[i + 6] * input[start + i + 6];
            d += weights[i + 3] * input[start + i + 3] + weights[i + 7] * input[start + i + 7];
        }
        return (a + b) + (c + d);
    }

    private static float[] windowedSinc(int taps, double bandwidth, double fraction) {
        int half = taps / 2;
        float[] weights = new float[taps];
        double sum = 0;
        for (int i = 0; i < taps; i++) {
            double distance = i - (half - 1) - fraction;
            double angle = Math.PI * bandwidth * distance;
            double sinc = angle == 0 ? 1 : StrictMath.sin(angle) / angle;
            double edge = distance / half;
            weights[i] = (float) (sinc * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge)));
            sum += weights[i];
        }
        // Unit gain in every phase, or a constant offset would come out as a whistle.
        for (int i = 0; i < taps; i++) {
            weights[i] = (float) (weights[i] / sum);
        }
        return weights;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-8 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
