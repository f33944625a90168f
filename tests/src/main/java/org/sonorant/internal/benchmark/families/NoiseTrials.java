package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sonorant.FinalResult;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.benchmark.Degradation;
import org.sonorant.internal.benchmark.Markdown;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.research.chains.Inference;
import org.sonorant.internal.research.coupled.CoupledModel;
import org.sonorant.internal.research.diarisation.Segment;
import org.sonorant.internal.research.diarisation.Segmenter;
import org.sonorant.internal.research.diarisation.Speakers;

/** The coupled model in noise, beside a plain HMM. Both have heard the same speech, and the coupled one made-up noises too. */
record NoiseTrials(Workshop workshop, Path noises, Path scratch) {
    private static final double DECIBELS = 10;

    void print() throws IOException, InterruptedException {
        Contestant plain = workshop.train("hmm");
        Contestant coupled = workshop.train("coupled");
        SpeechSet clean = workshop.testSet();
        Scenes scenes = Scenes.of(clean, scratch);
        SpeechSet changing = Degradation.withChangingNoise(clean, noises, DECIBELS, scratch);
        Markdown.header("WER", "`hmm`", "`coupled`");
        Markdown.row("the five known environments | %s | %s", plain.errors(scenes.set()), coupled.errors(scenes.set()));
        Markdown.row(
                "unheard noises that change in each clip | %s | %s", plain.errors(changing), coupled.errors(changing));
        System.out.println();

        Markdown.header("measure", "value");
        List<List<FinalResult>> finals = coupled.finals(scenes.set());
        Markdown.row(
                "clips whose first final names the environment | %.1f%%",
                100
                        * IntStream.range(0, finals.size())
                                .filter(clip -> finals.get(clip).stream()
                                        .limit(1)
                                        .anyMatch(result -> result.environment()
                                                .orElseThrow()
                                                .equals(scenes.environmentOf(clip))))
                                .count()
                        / (double) finals.size());
        for (Inference inference : Inference.values()) {
            List<Segment> segments = segment(coupled.model(), inference, scenes.joined());
            double right = segments.stream()
                    .mapToDouble(segment -> scenes.overlap(
                            segment, clip -> scenes.environmentOf(clip).equals(segment.environment())))
                    .sum();
            Markdown.row(
                    "time in the right environment, %s | %.1f%%", inference.label(), 100 * right / scenes.seconds());
        }
        List<Segment> speech = segment(coupled.model(), Inference.EXACT, scenes.joined()).stream()
                .filter(Segment::isSpeech)
                .toList();
        int speakers =
                (int) clean.clips().stream().map(Clip::speaker).distinct().count();
        int[] guessed = Speakers.of(speech, OptionalInt.empty());
        Markdown.row(
                "purity of %d speakers, their number given | %.1f%%",
                speakers, purity(speech, Speakers.of(speech, OptionalInt.of(speakers)), scenes));
        Markdown.row(
                "the same, their number guessed | %.1f%% in %d groups",
                purity(speech, guessed, scenes), IntStream.of(guessed).max().orElse(0));
    }

    private static List<Segment> segment(Model model, Inference inference, Path recording) throws IOException {
        try (AudioSource audio = AudioFiles.open(recording)) {
            return new Segmenter(model.frontEnd(), (CoupledModel) model.acoustic(), inference).segment(audio);
        }
    }

    /** Returns the share of the speech that is by the main speaker of its group. */
    private static double purity(List<Segment> speech, int[] groups, Scenes scenes) {
        List<Clip> clips = scenes.set().clips();
        double pure = IntStream.of(groups)
                .distinct()
                .mapToDouble(group -> clips.stream()
                        .map(Clip::speaker)
                        .distinct()
                        .mapToDouble(speaker -> IntStream.range(0, groups.length)
                                .filter(index -> groups[index] == group)
                                .mapToDouble(index -> scenes.overlap(
                                        speech.get(index),
                                        clip -> clips.get(clip).speaker().equals(speaker)))
                                .sum())
                        .max()
                        .orElseThrow())
                .sum();
        return 100 * pure / speech.stream().mapToDouble(Segment::seconds).sum();
    }
}
