package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sonorant.FinalResult;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.acoustic.PathScore;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.benchmark.Hearing;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** A trained model, and how it is searched. */
record Contestant(Path folder, Model model, RecognizerOptions options) {
    Contestant with(RecognizerOptions others) {
        return new Contestant(folder, model, others);
    }

    ErrorRate errors(SpeechSet set) throws IOException {
        return ErrorRate.of(set, finals(set).stream().map(Hearing::text).toList());
    }

    List<List<FinalResult>> finals(SpeechSet set) throws IOException {
        return Hearing.finals(Recognizer.load(folder, options), set);
    }

    /** Call it after {@link #errors}, so that the JIT has done its work. */
    double realTimeFactor(SpeechSet set) throws IOException {
        return Hearing.realTimeFactor(Recognizer.load(folder, options), set);
    }

    /** Returns the log density of a frame along the states of its transcript. */
    double natsAFrame(SpeechSet set) {
        double sum = 0;
        long frames = 0;
        for (Clip clip : set.clips()) {
            float[] features = features(clip);
            Optional<Alignment> alignment = align(ScoringText.words(clip.text()), features);
            if (alignment.isPresent()) {
                int[] states = alignment.get().states(model.tying());
                sum += PathScore.of(
                        model.acoustic().newFilter(false),
                        states,
                        alignment.get().entering(),
                        features);
                frames += states.length;
            }
        }
        return sum / frames;
    }

    float[] features(Clip clip) {
        try {
            return ClipFeatures.features(
                    ClipFeatures.spectra(clip.audio(), model.frontEnd().spectrum()), model.frontEnd());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Optional<Alignment> align(List<String> words, float[] features) {
        return new Aligner(words, model.lexicon(), model.tying(), model.acoustic()).align(features);
    }
}
