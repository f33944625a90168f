package org.sonorant.internal.training.augmentation;

import org.sonorant.internal.frontend.SpectrumSettings;

/** Stretches log spectra along time (speed perturbation) or frequency (vocal tract length perturbation, VTLP). */
public final class Warps {
    private Warps() {}

    /** Returns spectra whose number i is the original's at i times {@code speed}. */
    public static float[] faster(float[] spectra, int bands, double speed) {
        int last = spectra.length / bands - 1;
        float[] warped = new float[((int) (last / speed) + 1) * bands];
        for (int at = 0, index = 0; at < warped.length; at += bands, index++) {
            int before = Math.min(last, (int) (index * speed));
            int after = Math.min(last, before + 1);
            float share = (float) (index * speed - before);
            for (int band = 0; band < bands; band++) {
                float start = spectra[before * bands + band];
                warped[at + band] = start + share * (spectra[after * bands + band] - start);
            }
        }
        return warped;
    }

    /** Multiplies all frequencies, as a shorter vocal tract does. Cubic interpolation keeps the formants sharp. */
    static float[] higher(float[] spectra, SpectrumSettings settings, double factor) {
        int bands = settings.bands();
        float[] warped = new float[spectra.length];
        for (int band = 0; band < bands; band++) {
            double source = Math.max(0, Math.min(bands - 1, settings.bandAt(settings.centreHertz(band) / factor)));
            float[] weights = cubicWeights((float) (source % 1));
            for (int tap = 0; tap < weights.length; tap++) {
                int from = Math.max(0, Math.min(bands - 1, (int) source - 1 + tap));
                for (int at = 0; at < spectra.length; at += bands) {
                    warped[at + band] += weights[tap] * spectra[at + from];
                }
            }
        }
        return warped;
    }

    /** Catmull-Rom weights of four neighbours, for a point {@code x} past the second. */
    private static float[] cubicWeights(float x) {
        return new float[] {
            x * (-0.5f + x * (1 - 0.5f * x)),
            1 + x * x * (-2.5f + 1.5f * x),
            x * (0.5f + x * (2 - 1.5f * x)),
            x * x * (-0.5f + 0.5f * x)
        };
    }
}
