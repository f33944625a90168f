package org.sonorant;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.stream.Engine;

/** A language of four words whose phones are tones, with a model estimated from its known segmentation. */
public final class ToneSpeech {
    static final int RATE = 16_000;
    static final List<String> WORDS = List.of("ab", "ba", "cd", "dc");
    static final double WORD_SECONDS = 0.3;
    /** The pause that a full stop stands for. It ends an utterance. */
    static final double PAUSE_SECONDS = 1;

    private static final double PHONE_SECONDS = WORD_SECONDS / 2;
    private static final int CEPSTRA = 8;
    private static final int CONTEXT_FRAMES = 2;
    private static final int STATES_PER_PHONE = 3;

    static final Model MODEL = model();
    public static final Engine ENGINE = new Engine(MODEL, RecognizerOptions.defaults());
    static final Recognizer RECOGNIZER = new Recognizer(ENGINE);

    private ToneSpeech() {}

    /** Speaks words, and a pause for each full stop. */
    static float[] say(String text, int rate) {
        String phones = text.replace(" ", "");
        float[] samples =
                new float[phones.chars().map(phone -> length(phone, rate)).sum()];
        Random hiss = new Random(1);
        int at = 0;
        for (int phone : phones.chars().toArray()) {
            double hertz = phone == '.' ? 0 : 400 * Math.pow(2, phone - 'a');
            for (int i = 0; i < length(phone, rate); i++) {
                samples[at++] = (float) (0.3 * Math.sin(2 * Math.PI * hertz * i / rate) + 0.001 * hiss.nextGaussian());
            }
        }
        return samples;
    }

    private static int length(int phone, int rate) {
        return (int) Math.round(rate * (phone == '.' ? PAUSE_SECONDS : PHONE_SECONDS));
    }

    private static Model model() {
        SortedMap<String, List<List<String>>> entries = new TreeMap<>();
        WORDS.forEach(word -> entries.put(word, List.of(List.of(word.split("")))));
        Lexicon lexicon = Lexicon.of(entries);
        FrontEnd frontEnd = frontEnd();
        Map<Character, List<float[]>> frames = framesOfPhones(frontEnd, ".abcd.dcba.cdab.badc.");
        List<FahmmState> states = new ArrayList<>();
        for (int phone = 0; phone < lexicon.phones().size(); phone++) {
            char name = phone < Lexicon.FIRST_SPOKEN_PHONE
                    ? '.'
                    : lexicon.phones().get(phone).charAt(0);
            states.addAll(Collections.nCopies(STATES_PER_PHONE, FahmmState.diagonal(gaussian(frames.get(name)), 0.8f)));
        }
        StateTying tying = StateTying.monophones(lexicon.phones().size(), STATES_PER_PHONE);
        return new Model(
                frontEnd, lexicon, tying, language(), Fahmm.diagonal(states), new SearchTuning(0.3f, 2, 1, 30, 1000));
    }

    private static FrontEnd frontEnd() {
        int inputs = CEPSTRA * (2 * CONTEXT_FRAMES + 1);
        float[] middleFrame = new float[CEPSTRA * inputs];
        for (int row = 0; row < CEPSTRA; row++) {
            middleFrame[row * inputs + CONTEXT_FRAMES * CEPSTRA + row] = 1;
        }
        SpectrumSettings spectrum = SpectrumSettings.WIDE_BAND;
        return new FrontEnd(
                spectrum,
                CmnSettings.withPrior(new float[spectrum.bands()]),
                CEPSTRA,
                CONTEXT_FRAMES,
                new Projection(CEPSTRA, inputs, middleFrame));
    }

    private static Map<Character, List<float[]>> framesOfPhones(FrontEnd frontEnd, String phones) {
        String phoneOfSample = phones.chars()
                .mapToObj(phone -> Character.toString(phone).repeat(length(phone, RATE)))
                .collect(Collectors.joining());
        int toMiddle = frontEnd.spectrum().windowSamples() / 2;
        Map<Character, List<float[]>> frames = new TreeMap<>();
        FeatureStream features = new FeatureStream(frontEnd, (frame, start, heard) -> frames.computeIfAbsent(
                        phoneOfSample.charAt((int) start + toMiddle), phone -> new ArrayList<>())
                .add(frame.clone()));
        float[] samples = say(phones, RATE);
        features.accept(samples, 0, samples.length);
        return frames;
    }

    private static Mixture gaussian(List<float[]> frames) {
        float[] mean = new float[CEPSTRA];
        for (float[] frame : frames) {
            for (int axis = 0; axis < CEPSTRA; axis++) {
                mean[axis] += frame[axis] / frames.size();
            }
        }
        // Wide enough to forgive the normaliser's drift.
        float[] variance = new float[CEPSTRA];
        Arrays.fill(variance, 16);
        return new Mixture(new float[] {1}, mean, variance);
    }

    private static NgramModel language() {
        String unigrams = WORDS.stream().map(word -> "-0.7 " + word + "\n").collect(Collectors.joining());
        try {
            Path file = Files.createTempFile("tones", ".arpa");
            try {
                Files.writeString(
                        file, "\\data\\\nngram 1=6\n\n\\1-grams:\n-99 <s>\n-0.7 </s>\n" + unigrams + "\n\\end\\\n");
                return NgramModel.load(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
