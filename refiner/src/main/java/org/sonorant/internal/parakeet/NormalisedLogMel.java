package org.sonorant.internal.parakeet;

import static org.sonorant.internal.neural.FastConformer.SPECTRA_BEFORE;
import static org.sonorant.internal.neural.FastConformer.SPECTRA_PER_FRAME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.frontend.Filterbank;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.transcriber.Transcriber;

/** Parakeet's features: log mel bands of pre-emphasised audio, with CMVN over the utterance. */
final class NormalisedLogMel {
    private static final int WINDOW_SAMPLES = 400;
    private static final int STEP_SAMPLES = 160;
    static final int FRAME_SAMPLES = SPECTRA_PER_FRAME * STEP_SAMPLES;

    private static final float PRE_EMPHASIS = 0.97f;
    // The analyser's energies are those of a transform of 400 points, and Parakeet's of one of 512.
    private static final double GAIN = 512.0 / WINDOW_SAMPLES;
    private static final double LEAST_ENERGY = 0x1p-24;
    private static final double LEAST_DEVIATION = 1e-5;

    private NormalisedLogMel() {}

    static int frames(int samples) {
        return (samples / STEP_SAMPLES + SPECTRA_PER_FRAME - 1) / SPECTRA_PER_FRAME;
    }

    /** Returns the spectra of whole frames, and those that the first frame reads before its own. The padding is zeros. */
    static float[][] of(float[] samples, int bands) {
        int count = samples.length / STEP_SAMPLES;
        List<float[]> spectra = new ArrayList<>();
        float[] centred = emphasised(samples);
        new MelAnalyser(new SpectrumSettings(
                        Transcriber.SAMPLE_RATE,
                        WINDOW_SAMPLES,
                        STEP_SAMPLES,
                        bands,
                        0,
                        Transcriber.SAMPLE_RATE / 2f,
                        Filterbank.WHISPER))
                .accept(centred, 0, centred.length, spectrum -> spectra.add(spectrum.clone()));
        float[][] padded = new float[SPECTRA_BEFORE + frames(samples.length) * SPECTRA_PER_FRAME][bands];
        double[] logs = new double[count];
        for (int band = 0; band < bands; band++) {
            for (int time = 0; time < count; time++) {
                logs[time] = Math.log(GAIN * Math.exp(spectra.get(time)[band]) + LEAST_ENERGY);
            }
            double mean = Arrays.stream(logs).average().orElse(0);
            double squares =
                    Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum();
            double deviation = Math.sqrt(squares / Math.max(1, count - 1)) + LEAST_DEVIATION;
            for (int time = 0; time < count; time++) {
                padded[SPECTRA_BEFORE + time][band] = (float) ((logs[time] - mean) / deviation);
            }
        }
        return padded;
    }

    /** Half a window of zeros at each end centres the windows on their times. */
    private static float[] emphasised(float[] samples) {
        float[] centred = new float[samples.length + WINDOW_SAMPLES];
        for (int i = 0; i < samples.length; i++) {
            centred[WINDOW_SAMPLES / 2 + i] = samples[i] - (i == 0 ? 0 : PRE_EMPHASIS * samples[i - 1]);
        }
        return centred;
    }
}
