package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.acoustic.PathScore;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.benchmark.RecordedClip;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** A trained model, and how it is searched. */
record Contestant(Model model, RecognizerOptions options) {
    private static final int WARMING_CLIPS = 40;

    /** What it has made of some clips. Its CPU time leaves out the loading and the JIT. */
    record Heard(ErrorRate errors, double cpuShare) {}

    Contestant with(RecognizerOptions others) {
        return new Contestant(model, others);
    }

    Heard hear(SpeechSet set) {
        Engine engine = new Engine(model, options);
        decode(set.clips().subList(0, Math.min(WARMING_CLIPS, set.clips().size())), engine);
        List<RecordedClip.Decoded> decoded = decode(set.clips(), engine);
        return new Heard(
                ErrorRate.of(
                        set, decoded.stream().map(RecordedClip.Decoded::text).toList()),
                decoded.stream().mapToDouble(RecordedClip.Decoded::cpuNanos).sum()
                        / 1e9
                        / decoded.stream()
                                .mapToDouble(RecordedClip.Decoded::seconds)
                                .sum());
    }

    List<List<FinalResult>> finals(SpeechSet set) {
        Engine engine = new Engine(model, options);
        return set.clips().parallelStream()
                .map(clip -> {
                    List<FinalResult> finals = new ArrayList<>();
                    RecordedClip.read(clip.audio(), engine).replay(engine, RecognitionListener.ofFinals(finals::add));
                    return finals;
                })
                .toList();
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

    private static List<RecordedClip.Decoded> decode(List<Clip> clips, Engine engine) {
        return clips.parallelStream()
                .map(clip -> RecordedClip.read(clip.audio(), engine).decode(engine))
                .toList();
    }
}
