package org.sonorant.internal.training.research.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** A named noise that can be put behind speech. */
public final class Background {
    private static final int HISS_SECONDS = 30;
    private static final int BABBLING_VOICES = 4;
    private static final int BABBLE_SECONDS = 3;
    private static final int BABBLES = 20;

    private final String name;
    private final SpectrumSettings settings;
    private final Energies sound;

    private Background(String name, SpectrumSettings settings, Energies sound) {
        this.name = name;
        this.settings = settings;
        this.sound = sound;
    }

    public static Background of(String name, float[] spectra, SpectrumSettings settings) {
        return new Background(name, settings, Energies.ofLogSpectra(settings, spectra));
    }

    /** Returns white, pink and brown noise, and the babble of voices whose spectra are drawn from a source. */
    public static List<Background> madeUp(SpectrumSettings settings, Function<SplittableRandom, float[]> voices) {
        List<Background> backgrounds = new ArrayList<>();
        for (String colour : List.of("white", "pink", "brown")) {
            Energies noise = white(settings);
            noise.slope(-backgrounds.size());
            backgrounds.add(new Background(colour, settings, noise));
        }
        SplittableRandom random = new SplittableRandom(0);
        int length = settings.bands() * (int) (BABBLE_SECONDS * settings.framesPerSecond());
        List<float[]> babbles = Stream.generate(
                        () -> babble(settings, length, voices, random).toLogSpectra())
                .limit(BABBLES)
                .toList();
        backgrounds.add(of("babble", ClipFeatures.joined(babbles, length), settings));
        return backgrounds;
    }

    public String name() {
        return name;
    }

    /** Returns log spectra with a random stretch of this noise so far below them. */
    public float[] behind(float[] spectra, double decibels, SplittableRandom random) {
        Energies speech = Energies.ofLogSpectra(settings, spectra);
        Energies stretch = new Energies(settings, spectra.length);
        stretch.addLooped(sound, 1, random);
        speech.addBelow(stretch, decibels);
        return speech.toLogSpectra();
    }

    /** Returns a text that changes when the noise does. */
    @Override
    public String toString() {
        return name + " " + Arrays.hashCode(sound.toLogSpectra());
    }

    private static Energies white(SpectrumSettings settings) {
        SplittableRandom random = new SplittableRandom(0);
        float[] samples = new float[HISS_SECONDS * settings.sampleRate()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        return Energies.ofLogSpectra(settings, ClipFeatures.spectra(samples, settings));
    }

    private static Energies babble(
            SpectrumSettings settings,
            int length,
            Function<SplittableRandom, float[]> voices,
            SplittableRandom random) {
        Energies babble = new Energies(settings, length);
        for (int i = 0; i < BABBLING_VOICES; i++) {
            Energies voice = Energies.ofLogSpectra(settings, voices.apply(random));
            babble.addLooped(voice, 1 / voice.power(), random);
        }
        return babble;
    }
}
