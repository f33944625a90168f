package org.sonorant.internal.training.corpus;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.Normaliser;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** The streaming front end, one stage at a time over a whole clip, so that training can keep the stages' results. */
public final class ClipFeatures {
    private static final int LONGEST_SECONDS = 300;

    private ClipFeatures() {}

    /** Returns the log mel spectra of a file, end to end. */
    public static float[] spectra(Path audio, SpectrumSettings settings) throws IOException {
        List<float[]> frames = new ArrayList<>();
        MelAnalyser analyser = new MelAnalyser(settings);
        float[] chunk = new float[4096];
        try (AudioSource source = AudioFiles.open(audio).resampledTo(settings.sampleRate())) {
            for (int read = 0; read >= 0; read = source.read(chunk, 0, chunk.length)) {
                analyser.accept(chunk, 0, read, spectrum -> frames.add(spectrum.clone()));
                if (frames.size() > LONGEST_SECONDS * settings.framesPerSecond()) {
                    throw new IOException(audio + ": longer than " + LONGEST_SECONDS + " s; cut it into sentences");
                }
            }
        }
        float[] values = new float[frames.size() * settings.bands()];
        for (int frame = 0; frame < frames.size(); frame++) {
            System.arraycopy(frames.get(frame), 0, values, frame * settings.bands(), settings.bands());
        }
        return values;
    }

    /** Runs spectra through a normaliser and returns their cepstra. */
    public static float[] cepstra(float[] spectra, int bands, Normaliser normaliser, int cepstra) {
        int frames = spectra.length / bands;
        float[] values = new float[frames * cepstra];
        for (int frame = 0; frame < frames; frame++) {
            normaliser.apply(Arrays.copyOfRange(spectra, frame * bands, (frame + 1) * bands), values, frame * cepstra);
        }
        return values;
    }

    /** Returns the input of the front end's projection for each frame. */
    public static float[] spliced(float[] cepstra, FrontEnd frontEnd) {
        int width = frontEnd.projection().inputs();
        int frames = cepstra.length / frontEnd.cepstra();
        float[] padded = padded(cepstra, frontEnd);
        float[] values = new float[frames * width];
        for (int frame = 0; frame < frames; frame++) {
            System.arraycopy(padded, frame * frontEnd.cepstra(), values, frame * width, width);
        }
        return values;
    }

    public static float[] projected(float[] cepstra, FrontEnd frontEnd) {
        return project(padded(cepstra, frontEnd), frontEnd.cepstra(), frontEnd.projection());
    }

    /** Projects the windows that start every {@code step} values. Training does this so often that it needs the kernel. */
    public static float[] project(float[] values, int step, Projection projection) {
        int outputs = projection.outputs();
        float[] product = new float[(outputs + Kernel.BLOCK - 1) / Kernel.BLOCK * Kernel.BLOCK];
        float[] columns = new float[product.length * projection.inputs()];
        for (int row = 0; row < outputs; row++) {
            for (int column = 0; column < projection.inputs(); column++) {
                columns[column * product.length + row] = projection.weights()[row * projection.inputs() + column];
            }
        }
        int frames = (values.length - projection.inputs() + step) / step;
        float[] projected = new float[frames * outputs];
        Kernel kernel = Kernels.best();
        for (int frame = 0; frame < frames; frame++) {
            kernel.multiply(columns, values, frame * step, projection.inputs(), product);
            System.arraycopy(product, 0, projected, frame * outputs, outputs);
        }
        return projected;
    }

    private static float[] padded(float[] cepstra, FrontEnd frontEnd) {
        int size = frontEnd.cepstra();
        int margin = frontEnd.contextFrames() * size;
        float[] padded = new float[cepstra.length + 2 * margin];
        System.arraycopy(cepstra, 0, padded, margin, cepstra.length);
        for (int at = 0; at < margin; at += size) {
            System.arraycopy(cepstra, 0, padded, at, size);
            System.arraycopy(cepstra, cepstra.length - size, padded, margin + cepstra.length + at, size);
        }
        return padded;
    }
}
