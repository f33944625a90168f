package org.sonorant.internal.frontend;

/** The power spectrum of real samples, through a complex FFT of half the size. */
final class PowerSpectrum {
    private final int half;
    private final int[] reversed;
    private final float[] cosines;
    private final float[] sines;
    private final float[] real;
    private final float[] imaginary;

    /** Makes a transform of {@code size} samples, a power of two from 4 up. */
    PowerSpectrum(int size) {
        half = size / 2;
        reversed = new int[half];
        cosines = new float[half];
        sines = new float[half];
        real = new float[half];
        imaginary = new float[half];
        for (int i = 0; i < half; i++) {
            reversed[i] = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(half) + 1);
            cosines[i] = (float) StrictMath.cos(Math.PI * i / half);
            sines[i] = (float) -StrictMath.sin(Math.PI * i / half);
        }
    }

    /** Fills the bins from 0 up to, but without, half the sample rate. */
    void compute(float[] samples, float[] power) {
        for (int i = 0; i < half; i++) {
            real[reversed[i]] = samples[2 * i];
            imaginary[reversed[i]] = samples[2 * i + 1];
        }
        for (int span = 1; span < half; span *= 2) {
            butterflies(span);
        }
        for (int bin = 0; bin < half; bin++) {
            int mirror = (half - bin) & (half - 1);
            float evenReal = real[bin] + real[mirror];
            float evenImaginary = imaginary[bin] - imaginary[mirror];
            float oddReal = imaginary[bin] + imaginary[mirror];
            float oddImaginary = real[mirror] - real[bin];
            float x = evenReal + cosines[bin] * oddReal - sines[bin] * oddImaginary;
            float y = evenImaginary + cosines[bin] * oddImaginary + sines[bin] * oddReal;
            power[bin] = 0.25f * (x * x + y * y);
        }
    }

    private void butterflies(int span) {
        int stride = half / span;
        for (int phase = 0; phase < span; phase++) {
            float cosine = cosines[phase * stride];
            float sine = sines[phase * stride];
            for (int low = phase; low < half; low += 2 * span) {
                int high = low + span;
                float x = cosine * real[high] - sine * imaginary[high];
                float y = cosine * imaginary[high] + sine * real[high];
                real[high] = real[low] - x;
                imaginary[high] = imaginary[low] - y;
                real[low] += x;
                imaginary[low] += y;
            }
        }
    }
}
