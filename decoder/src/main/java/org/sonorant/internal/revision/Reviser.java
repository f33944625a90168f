package org.sonorant.internal.revision;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
import org.sonorant.internal.transcriber.Hints;
import org.sonorant.internal.transcriber.Hypotheses;
import org.sonorant.internal.transcriber.Transcriber;

/**
 * Turns a final into its revision. Any thread may use it.
 *
 * @param dictation whether the speaker says the marks, which a second pass would not obey
 */
public record Reviser(Acoustics model, Transcriber transcriber, boolean dictation) {
    /** Some words of a final, and their audio. */
    private record Part(List<Word> words, Excerpt excerpt) {}

    /** Takes the text of the final before. */
    Revision revise(FinalResult result, Excerpt excerpt, String previous, Seams seams, Task task) {
        if (task.grammar().isPresent() || dictation) {
            return new Revision(result, Revision.Outcome.KEPT);
        }
        List<Heard> heard = new ArrayList<>();
        boolean revised = false;
        for (Part part : windows(new Part(seams.spoken(), excerpt.between(excerpt.start(), excerpt.end())))) {
            String before = Stream.concat(Stream.of(previous), heard.stream().map(Heard::text))
                    .collect(Collectors.joining(" "));
            Optional<List<Heard>> better = hearAgain(part, before, task);
            heard.addAll(better.orElseGet(
                    () -> part.words().stream().map(Heard::byFirstPass).toList()));
            revised |= better.isPresent();
        }
        if (!revised) {
            return new Revision(result, Revision.Outcome.KEPT);
        }
        return new Revision(
                seams.revise(result, heard, task.writer(false), transcriber.punctuates()), Revision.Outcome.REVISED);
    }

    private Optional<List<Heard>> hearAgain(Part part, String previous, Task task) {
        // A stream that was saved without a second pass may lack the audio of its first words.
        boolean lacksStart = Excerpt.sampleAt(part.words().get(0).endSeconds())
                <= part.excerpt().start();
        if (lacksStart || part.excerpt().samples().length > transcriber.windowSamples()) {
            return Optional.empty();
        }
        Hypotheses hypotheses = transcriber.transcribe(
                part.excerpt().audio(), new Hints(previous, part.words().size(), task.phraseTrie()));
        Dictionary dictionary = dictionary(task);
        ExcerptAligner aligner = new ExcerptAligner(model, dictionary, part.excerpt());
        AddedPhrases added = new AddedPhrases(task.phrases());
        Predicate<String> inLexicon =
                word -> !dictionary.lexicon().pronunciations(word).isEmpty();
        Arbiter arbiter =
                new Arbiter(transcriber.trust(), aligner, part.words(), part.excerpt(), inLexicon.or(added::has));
        SpokenForm spoken = new SpokenForm(
                new TextNormalizer(inLexicon),
                part.words().stream().map(Word::text).toList());
        record Ranked(List<Heard> words, double rank) {}
        return hypotheses.nBest().stream()
                .flatMap(text -> aligner
                        .alignBest(spoken.of(text))
                        .flatMap(aligned -> aligner.align(added.into(aligned.words(), part.words())))
                        .map(aligned -> new Ranked(aligned.words(), arbiter.rank(aligned, text.logProbability())))
                        .stream())
                .max(Comparator.comparingDouble(Ranked::rank))
                .flatMap(best -> arbiter.decide(best.words(), hypotheses.scorer()));
    }

    /** Cuts what is too long for the model at the longest pause near its middle. */
    private List<Part> windows(Part whole) {
        List<Word> words = whole.words();
        Excerpt excerpt = whole.excerpt();
        if (excerpt.samples().length <= transcriber.windowSamples() || words.size() == 1) {
            return List.of(whole);
        }
        int cut = IntStream.rangeClosed(Math.max(1, words.size() / 3), 2 * words.size() / 3)
                .boxed()
                .max(Comparator.comparingDouble(
                        at -> words.get(at).startSeconds() - words.get(at - 1).endSeconds()))
                .orElseThrow();
        double pause = (words.get(cut - 1).endSeconds() + words.get(cut).startSeconds()) / 2;
        long middle = Math.max(excerpt.start(), Math.min(excerpt.end(), Excerpt.sampleAt(pause)));
        return Stream.of(
                        new Part(words.subList(0, cut), excerpt.between(excerpt.start(), middle)),
                        new Part(words.subList(cut, words.size()), excerpt.between(middle, excerpt.end())))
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
