package org.sonorant.internal.training.augmentation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.sonorant.internal.frontend.SpectrumSettings;

/** Draws variations of log mel spectra, on any thread. Nothing here moves a sound in time. */
public final class Augmenter {
    private static final double WARPED_SHARE = 0.75;
    private static final double LARGEST_WARP = 0.12;
    private static final double ROOM_SHARE = 0.25;
    private static final double NOISY_SHARE = 0.55;
    private static final double BABBLE_SHARE = 0.06;
    private static final double COLOURED_SHARE = 0.6;
    private static final double NARROW_SHARE = 0.2;
    private static final int WIDEST_MASK_BANDS = 5;
    private static final int LONGEST_MASK_SPECTRA = 10;
    private static final int SPECTRA_PER_MASK = 150;

    private final SpectrumSettings settings;
    private final Noises noises;

    /**
     * Makes an augmenter.
     *
     * @param noises the log spectra of recordings without speech; there may be none
     * @param voices draws the log spectra of any clip of speech
     */
    public Augmenter(SpectrumSettings settings, List<float[]> noises, Function<SplittableRandom, float[]> voices) {
        this.settings = settings;
        this.noises = new Noises(settings, noises, voices);
    }

    /** Returns speech as another speaker might say it, in another place and through another device. */
    public float[] vary(float[] spectra, SplittableRandom random) {
        float[] voice = random.nextDouble() < WARPED_SHARE
                ? Warps.higher(spectra, settings, Math.exp(random.nextDouble(-LARGEST_WARP, LARGEST_WARP)))
                : spectra;
        Energies sound = Energies.ofLogSpectra(settings, voice);
        if (random.nextDouble() < ROOM_SHARE) {
            sound.reverberate(random.nextDouble(0.15, 0.7), random.nextDouble(0, 15), noises.flutter(), random);
        }
        if (random.nextDouble() < NOISY_SHARE) {
            sound.addBelow(noises.wordless(sound.length(), random), random.nextDouble(3, 22));
        }
        if (random.nextDouble() < BABBLE_SHARE) {
            sound.addBelow(noises.babble(sound.length(), random), random.nextDouble(10, 25));
        }
        if (random.nextDouble() < COLOURED_SHARE) {
            sound.colour(3, random);
        }
        if (random.nextDouble() < NARROW_SHARE) {
            sound.passBand(random.nextDouble(50, 350), random.nextDouble(3000, 9000));
        }
        sound.amplify(Energies.ratio(random.nextDouble(-15, 10)));
        return sound.toLogSpectra();
    }

    /** Returns noise alone, from as loud as some speech down to far below it. */
    public float[] noiseLike(float[] speech, int spectra, SplittableRandom random) {
        int length = spectra * settings.bands();
        Energies noise = noises.wordless(length, random);
        noise.addBelow(noises.wordless(length, random), random.nextDouble(0, 50));
        double level = Energies.ofLogSpectra(settings, speech).power() * Energies.ratio(random.nextDouble(-40, 0));
        noise.amplify(level / noise.power());
        return noise.toLogSpectra();
    }

    /** SpecAugment: hides a few bands and moments behind the mean of the louder spectra, so that no single cue is relied on. */
    public void mask(float[] spectra, SplittableRandom random) {
        int bands = settings.bands();
        int count = spectra.length / bands;
        float[] mean = louderMean(spectra);
        int width = random.nextInt(Math.min(bands, WIDEST_MASK_BANDS + 1));
        int low = random.nextInt(bands - width + 1);
        for (int at = 0; at < spectra.length; at += bands) {
            System.arraycopy(mean, low, spectra, at + low, width);
        }
        for (int masks = random.nextInt(2 * count / SPECTRA_PER_MASK + 1); masks > 0; masks--) {
            int first = random.nextInt(count);
            int end = Math.min(count, first + random.nextInt(LONGEST_MASK_SPECTRA + 1));
            for (int index = first; index < end; index++) {
                System.arraycopy(mean, 0, spectra, index * bands, bands);
            }
        }
    }

    private float[] louderMean(float[] spectra) {
        int bands = settings.bands();
        double[] loudness = new double[spectra.length / bands];
        for (int i = 0; i < spectra.length; i++) {
            loudness[i / bands] += spectra[i];
        }
        double threshold = Arrays.stream(loudness).average().orElseThrow();
        float[] mean = new float[bands];
        for (int index = 0, count = 0; index < loudness.length; index++) {
            if (loudness[index] >= threshold) {
                count++;
                for (int band = 0; band < bands; band++) {
                    mean[band] += (spectra[index * bands + band] - mean[band]) / count;
                }
            }
        }
        return mean;
    }
}
