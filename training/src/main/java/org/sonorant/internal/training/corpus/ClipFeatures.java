package org.sonorant.internal.training.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectralFeatures;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** The streaming front end, one stage at a time over a whole clip, so that training can keep the stages' results. */
public final class ClipFeatures {
    private static final int LONGEST_SECONDS = 300;

    private ClipFeatures() {}

    /** Returns the samples of a file at a given rate. */
    public static float[] samples(Path audio, int sampleRate) throws IOException {
        float[] samples = new float[sampleRate];
        int count = 0;
        try (AudioSource source = AudioFiles.open(audio).resampledTo(sampleRate)) {
            for (int read = 0; read >= 0; read = source.read(samples, count, samples.length - count)) {
                count += read;
                if (count > LONGEST_SECONDS * sampleRate) {
                    throw new IOException(audio + ": longer than " + LONGEST_SECONDS + " s; cut it into sentences");
                }
                if (count == samples.length) {
                    samples = Arrays.copyOf(samples, 2 * count);
                }
            }
        }
        return Arrays.copyOf(samples, count);
    }

    /** Returns the frames that a new stream gives for a clip, end to end. */
    public static float[] streamed(float[] samples, FrontEnd frontEnd) {
        List<float[]> frames = new ArrayList<>();
        FeatureStream stream = new FeatureStream(frontEnd, (frame, start, heard) -> frames.add(frame.clone()));
        stream.accept(samples, 0, samples.length);
        stream.flush();
        return joined(frames, frontEnd.dimension());
    }

    /** Returns the log mel spectra of a file, end to end. */
    public static float[] spectra(Path audio, SpectrumSettings settings) throws IOException {
        return spectra(samples(audio, settings.sampleRate()), settings);
    }

    public static float[] spectra(float[] samples, SpectrumSettings settings) {
        List<float[]> frames = new ArrayList<>();
        new MelAnalyser(settings).accept(samples, 0, samples.length, spectrum -> frames.add(spectrum.clone()));
        return joined(frames, settings.bands());
    }

    /** Returns a clip's cepstra, or other spectral features, from a cold start. */
    public static float[] cepstra(float[] spectra, FrontEnd frontEnd) {
        SpectralFeatures spectral = frontEnd.spectral();
        return cepstra(spectra, spectral.bands(), spectral.newConverter(), spectral.size());
    }

    /** Runs spectra through a normaliser and returns their cepstra. */
    public static float[] cepstra(float[] spectra, int bands, SpectralFeatures.Converter normaliser, int cepstra) {
        int frames = spectra.length / bands;
        float[] values = new float[frames * cepstra];
        for (int frame = 0; frame < frames; frame++) {
            normaliser.apply(Arrays.copyOfRange(spectra, frame * bands, (frame + 1) * bands), values, frame * cepstra);
        }
        return values;
    }

    /** Returns a splice of cepstra for each frame. The first and the last cepstra stand in for those outside the clip. */
    public static float[] spliced(float[] cepstra, int size, int context) {
        int frames = cepstra.length / size;
        float[] values = new float[frames * (2 * context + 1) * size];
        for (int frame = 0, at = 0; frame < frames; frame++) {
            for (int offset = -context; offset <= context; offset++, at += size) {
                int source = Math.max(0, Math.min(frames - 1, frame + offset));
                System.arraycopy(cepstra, source * size, values, at, size);
            }
        }
        return values;
    }

    /** Returns the frames of a front end without an encoder, from a cold start. */
    public static float[] features(float[] spectra, FrontEnd frontEnd) {
        return project(
                spliced(cepstra(spectra, frontEnd), frontEnd.spectral().size(), frontEnd.contextFrames()),
                frontEnd.projection());
    }

    /** Projects each frame. Training does this so often that it needs the kernel. */
    public static float[] project(float[] values, Projection projection) {
        int step = projection.inputs();
        int outputs = projection.outputs();
        float[] product = new float[(outputs + Kernel.BLOCK - 1) / Kernel.BLOCK * Kernel.BLOCK];
        float[] columns = new float[product.length * projection.inputs()];
        for (int row = 0; row < outputs; row++) {
            for (int column = 0; column < projection.inputs(); column++) {
                columns[column * product.length + row] = projection.weights()[row * projection.inputs() + column];
            }
        }
        int frames = values.length / step;
        float[] projected = new float[frames * outputs];
        Kernel kernel = Kernels.best();
        for (int frame = 0; frame < frames; frame++) {
            kernel.multiply(columns, values, frame * step, projection.inputs(), product);
            System.arraycopy(product, 0, projected, frame * outputs, outputs);
        }
        return projected;
    }

    /** Puts frames of one size end to end. */
    public static float[] joined(List<float[]> frames, int size) {
        float[] values = new float[frames.size() * size];
        for (int frame = 0; frame < frames.size(); frame++) {
            System.arraycopy(frames.get(frame), 0, values, frame * size, size);
        }
        return values;
    }
}
