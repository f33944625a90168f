package org.sonorant.internal.training.augmentation;

import java.util.SplittableRandom;
import org.sonorant.internal.frontend.MelAnalyser;
import org.sonorant.internal.frontend.SpectrumSettings;

/** A sound as the energy in each mel band over time, where independent sounds add. Its methods change it. */
final class Energies {
    private static final int COLOUR_RIPPLES = 6;
    private static final int ECHO_DELAY_SPECTRA = 2;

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

    int length() {
        return values.length;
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
        float gain = (float) (power() / other.power() / ratio(decibels));
        for (int i = 0; Float.isFinite(gain) && i < values.length; i++) {
            values[i] += gain * other.values[i];
        }
    }

    /**
     * Adds a room's echoes, which fade by 60 dB in {@code fadingSeconds} at low frequencies, and sooner at high ones.
     *
     * @param flutter energies around 1, as echoes of random phase have
     */
    void reverberate(double fadingSeconds, double directDecibels, Energies flutter, SplittableRandom random) {
        float gain = (float) ratio(-directDecibels);
        Energies echoes = new Energies(settings, values.length);
        echoes.addLooped(flutter, gain, random);
        for (int band = 0; band < bands; band++) {
            double seconds = fadingSeconds * (1 - 0.4 * band / bands);
            float kept = (float) ratio(-60 / (seconds * settings.framesPerSecond()));
            float tail = 0;
            for (int at = band; at < values.length; at += bands) {
                int source = at - ECHO_DELAY_SPECTRA * bands;
                tail = kept * tail + (source < 0 ? 0 : (1 - kept) * values[source]);
                echoes.values[at] *= tail;
            }
        }
        for (int i = 0; i < values.length; i++) {
            values[i] += echoes.values[i];
        }
    }

    /** Adds knocks at random times. Each is up to 25 dB above the sound, strongest in some band, and dies away. */
    void clatter(double knocksPerSecond, SplittableRandom random) {
        float[] ringing = new float[bands];
        float kept = (float) ratio(-random.nextDouble(0.5, 4));
        for (int at = 0; at < values.length; at += bands) {
            if (random.nextDouble() < knocksPerSecond / settings.framesPerSecond()) {
                double peak = random.nextDouble(5, 25);
                int centre = random.nextInt(bands);
                for (int band = 0; band < bands; band++) {
                    ringing[band] += (float) ratio(peak - Math.abs(band - centre) * random.nextDouble(1.5));
                }
            }
            for (int band = 0; band < bands; band++) {
                values[at + band] *= 1 + ringing[band];
                ringing[band] *= kept;
            }
        }
    }

    /** Filters by a random smooth curve, whose broadest ripple deviates by {@code decibels}. */
    void colour(double decibels, SplittableRandom random) {
        double[] curve = new double[bands];
        for (int ripple = 1; ripple <= COLOUR_RIPPLES; ripple++) {
            double height = random.nextGaussian() * decibels / Math.sqrt(ripple);
            for (int band = 0; band < bands; band++) {
                curve[band] += height * Math.cos(Math.PI * ripple * (band + 0.5) / bands);
            }
        }
        for (int band = 0; band < bands; band++) {
            amplify(band, ratio(curve[band]));
        }
    }

    /** Weakens what lies outside a band, as third-order Butterworth filters do. */
    void passBand(double lowHertz, double highHertz) {
        for (int band = 0; band < bands; band++) {
            double hertz = settings.centreHertz(band);
            amplify(band, 1 / (1 + Math.pow(lowHertz / hertz, 6)) / (1 + Math.pow(hertz / highHertz, 6)));
        }
    }

    /** Makes the highest band so much louder than the lowest. */
    void tilt(double decibels) {
        for (int band = 0; band < bands; band++) {
            amplify(band, ratio(decibels * band / bands));
        }
    }

    /** Multiplies the power by a power of the frequency. */
    void slope(double exponent) {
        for (int band = 0; band < bands; band++) {
            amplify(band, Math.pow(settings.centreHertz(band), exponent));
        }
    }

    void amplify(double gain) {
        for (int band = 0; band < bands; band++) {
            amplify(band, gain);
        }
    }

    /** Scales each band to a mean of 1. */
    void whiten() {
        for (int band = 0; band < bands; band++) {
            double sum = 0;
            for (int at = band; at < values.length; at += bands) {
                sum += values[at];
            }
            amplify(band, values.length / (bands * sum));
        }
    }

    static double ratio(double decibels) {
        return Math.pow(10, decibels / 10);
    }

    private void amplify(int band, double gain) {
        for (int at = band; at < values.length; at += bands) {
            values[at] *= (float) gain;
        }
    }
}
