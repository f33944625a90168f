package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;

/** Cuts samples into overlapping windows and gives the log energy of each mel band. */
public final class MelAnalyser {
    /** Keeps the logarithm finite in digital silence; far below the rounding noise of 16-bit audio. */
    public static final float LEAST_ENERGY = 1e-11f;

    // Far above full scale, and low enough that no energy overflows.
    static final float LARGEST_SAMPLE = 1e6f;

    private final Filterbank filterbank;
    private final int step;
    private final float[] taper;
    private final int[] firstBins;
    private final float[][] triangles;
    private final PowerSpectrum transform;
    private final float[] window;
    private final float[] tapered;
    private final float[] power;
    private final float[] logSpectrum;
    private int filled;

    public MelAnalyser(SpectrumSettings settings) {
        int size = Integer.highestOneBit(2 * settings.windowSamples() - 1);
        filterbank = settings.filterbank();
        step = settings.stepSamples();
        window = new float[settings.windowSamples()];
        tapered = new float[size];
        power = new float[size / 2];
        logSpectrum = new float[settings.bands()];
        transform = new PowerSpectrum(size);
        taper = new float[window.length];
        for (int i = 0; i < taper.length; i++) {
            taper[i] = (float) filterbank.taper(i, taper.length);
        }
        firstBins = new int[settings.bands()];
        triangles = new float[settings.bands()][];
        layOutBands(settings, (double) settings.sampleRate() / size);
    }

    /** Takes samples in, and hands each finished spectrum to {@code sink} in an array that is reused. */
    public void accept(float[] samples, int offset, int length, Consumer<float[]> sink) {
        for (int i = offset; i < offset + length; i++) {
            window[filled++] = Math.abs(samples[i]) <= LARGEST_SAMPLE ? samples[i] : 0;
            if (filled == window.length) {
                analyseWindow();
                filled -= step;
                System.arraycopy(window, step, window, 0, filled);
                sink.accept(logSpectrum);
            }
        }
    }

    /** Drops the samples of the unfinished window. */
    public void reset() {
        filled = 0;
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(filled);
        SavedFloats.write(out, window, filled);
    }

    public void restore(DataInput in) throws IOException {
        filled = in.readInt();
        if (filled < 0 || filled >= window.length) {
            throw new IOException(filled + " samples are no unfinished window");
        }
        SavedFloats.read(in, window, filled);
    }

    private void analyseWindow() {
        filterbank.prepare(window, taper, tapered);
        transform.compute(tapered, power);
        for (int band = 0; band < triangles.length; band++) {
            float[] triangle = triangles[band];
            float energy = LEAST_ENERGY;
            for (int i = 0; i < triangle.length; i++) {
                energy += triangle[i] * power[firstBins[band] + i];
            }
            logSpectrum[band] = (float) Math.log(energy);
        }
    }

    private void layOutBands(SpectrumSettings settings, double binHertz) {
        double padding = (double) tapered.length / window.length;
        double width = settings.bandMels();
        for (int band = 0; band < settings.bands(); band++) {
            double centre = settings.centreMel(band);
            int first = (int) (filterbank.hertz(centre - width) / binHertz) + 1;
            int end = Math.min(power.length, (int) (filterbank.hertz(centre + width) / binHertz) + 1);
            firstBins[band] = first;
            triangles[band] = new float[Math.max(0, end - first)];
            for (int bin = first; bin < end; bin++) {
                triangles[band][bin - first] =
                        (float) Math.max(0, filterbank.weight(bin * binHertz, centre, width, padding));
            }
        }
    }
}
