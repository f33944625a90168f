package org.sonorant.internal.revision;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.FinalResult;
import org.sonorant.Revision;
import org.sonorant.Word;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.whisper.Hypothesis;
import org.sonorant.internal.whisper.Transcriber;

/**
 * Turns a final into its revision. Any thread may use it.
 *
 * @param dictation whether the speaker says the marks, which Whisper would not obey
 */
public record Reviser(Acoustics model, Transcriber whisper, boolean dictation) {
    // A text that needs more tokens than these is a loop.
    private static final int SPARE_TOKENS = 24;
    private static final int TOKENS_PER_WORD = 3;

    /** Some terms of a final, and their audio. */
    record Part(List<Term> terms, Excerpt excerpt) {}

    Revision revise(FinalResult result, Excerpt excerpt, String previous, Task task) {
        if (task.grammar().isPresent() || dictation) {
            return new Revision(result, Revision.Outcome.KEPT);
        }
        List<Term> terms = new ArrayList<>();
        boolean revised = false;
        for (Part part : windows(new Part(Term.of(result), excerpt.between(excerpt.start(), excerpt.end())))) {
            String before = Stream.concat(Stream.of(previous), terms.stream().map(Term::written))
                    .collect(Collectors.joining(" "));
            Optional<List<Term>> better = candidates(part, before, task).stream()
                    .max(Comparator.comparingDouble(Candidate::score))
                    .filter(Candidate::isCredible)
                    .map(Candidate::calibrated);
            terms.addAll(better.orElse(part.terms()));
            revised |= better.isPresent();
        }
        return new Revision(
                result.stream(),
                result.utterance(),
                result.audioSeconds(),
                Term.wordsOf(terms),
                revised ? terms.stream().map(Term::writtenWord).toList() : result.writtenWords(),
                revised ? Revision.Outcome.REVISED : Revision.Outcome.KEPT);
    }

    List<Candidate> candidates(Part part, String previous, Task task) {
        Dictionary dictionary = dictionary(task);
        TermAligner aligner = new TermAligner(model, dictionary, part.excerpt());
        Optional<TermAligner.Aligned> own = aligner.align(part.terms());
        if (own.isEmpty() || part.excerpt().samples().length > whisper.windowSamples()) {
            return List.of();
        }
        List<Word> firstPass = Term.wordsOf(part.terms());
        SpokenForm spoken = new SpokenForm(
                new TextNormalizer(
                        word -> !dictionary.lexicon().pronunciations(word).isEmpty()),
                part.terms());
        AddedTerms added = AddedTerms.in(part.terms(), task.phrases());
        List<Candidate> candidates = new ArrayList<>();
        for (Hypothesis hypothesis : whisper.transcribe(
                part.excerpt().audio(), previous, SPARE_TOKENS + TOKENS_PER_WORD * firstPass.size())) {
            aligner.align(spoken.of(hypothesis))
                    .flatMap(aligned ->
                            added.heard().isEmpty() ? Optional.of(aligned) : aligner.align(added.into(aligned.terms())))
                    .ifPresent(aligned -> candidates.add(new Candidate(
                            aligned.terms(),
                            hypothesis.logProbability(),
                            aligned.score() - own.get().score(),
                            firstPass)));
        }
        return candidates;
    }

    /** Cuts what is too long for Whisper at the longest pause near its middle. */
    private List<Part> windows(Part whole) {
        List<Term> terms = whole.terms();
        Excerpt excerpt = whole.excerpt();
        if (excerpt.samples().length <= whisper.windowSamples() || terms.size() == 1) {
            return List.of(whole);
        }
        int cut = IntStream.rangeClosed(Math.max(1, terms.size() / 3), 2 * terms.size() / 3)
                .boxed()
                .max(Comparator.comparingDouble(
                        at -> terms.get(at).startSeconds() - terms.get(at - 1).endSeconds()))
                .orElseThrow();
        double pause = (terms.get(cut - 1).endSeconds() + terms.get(cut).startSeconds()) / 2;
        long middle = Math.max(excerpt.start(), Math.min(excerpt.end(), Excerpt.sampleAt(pause)));
        return Stream.of(
                        new Part(terms.subList(0, cut), excerpt.between(excerpt.start(), middle)),
                        new Part(terms.subList(cut, terms.size()), excerpt.between(middle, excerpt.end())))
                .flatMap(half -> windows(half).stream())
                .toList();
    }

    private static Dictionary dictionary(Task task) {
        try {
            return task.dictionary();
        } catch (IOException e) {
            throw new UncheckedIOException("it was loaded with the refiner", e);
        }
    }
}
