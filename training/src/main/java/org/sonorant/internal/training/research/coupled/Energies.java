package org.sonorant.internal.training.research.coupled;

import java.util.SplittableRandom;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.SpectrumSettings;

/** A sound as the energy in each mel band over time, where independent sounds add. Its methods change it. */
final class Energies {
    private final SpectrumSettings settings;
    private final int bands;
    private final float[] values;

    Energies(SpectrumSettings settings, int length) {
        this.settings = settings;
        bands = settings.bands();
        values = new float[length];
    }

    static Energies ofLogSpectra(SpectrumSettings settings, float[] spectra) {
        Energies energies = new Energies(settings, spectra.length);
        for (int i = 0; i < spectra.length; i++) {
            energies.values[i] = (float) Math.exp(spectra[i]);
        }
        return energies;
    }

    float[] toLogSpectra() {
        float[] spectra = new float[values.length];
        for (int i = 0; i < spectra.length; i++) {
            spectra[i] = (float) Math.log(Math.max(MelAnalyser.LEAST_ENERGY, values[i]));
        }
        return spectra;
    }

    /** Returns a number that is proportional to the mean power of the samples, before pre-emphasis. */
    double power() {
        double[] sums = new double[bands];
        for (int at = 0; at < values.length; at += bands) {
            for (int band = 0; band < bands; band++) {
                sums[band] += values[at + band];
            }
        }
        double power = 0;
        for (int band = 0; band < bands; band++) {
            power += sums[band] / settings.filterbank().emphasisAt(settings.centreHertz(band) / settings.sampleRate());
        }
        return power / values.length;
    }

    /** Adds another sound in a loop, from a random place in it. */
    void addLooped(Energies other, double gain, SplittableRandom random) {
        int from = bands * random.nextInt(other.values.length / bands);
        for (int i = 0; i < values.length; i++) {
            values[i] += (float) gain * other.values[from];
            from = from + 1 == other.values.length ? 0 : from + 1;
        }
    }

    /** Adds a sound at a ratio of this one's power to its own. A silent one adds nothing. */
    void addBelow(Energies other, double decibels) {
        float gain = (float) (power() / other.power() / Math.pow(10, decibels / 10));
        for (int i = 0; Float.isFinite(gain) && i < values.length; i++) {
            values[i] += gain * other.values[i];
        }
    }

    /** Multiplies the power by a power of the frequency. */
    void slope(double exponent) {
        for (int band = 0; band < bands; band++) {
            float gain = (float) Math.pow(settings.centreHertz(band), exponent);
            for (int at = band; at < values.length; at += bands) {
                values[at] *= gain;
            }
        }
    }
}
