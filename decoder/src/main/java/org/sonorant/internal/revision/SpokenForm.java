package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.Word;
import org.sonorant.internal.spoken.Readings;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.written.Token;
import org.sonorant.internal.written.WordDraft;

/** Finds the words that were said for a model's text. */
record SpokenForm(TextNormalizer normalizer, List<String> firstPass) {
    // Some written words are read together, as "$3 million" is.
    private static final int LONGEST_TERM = 3;
    // A word's context adds no more to its reading.
    private static final int MOST_WORDS_ADDED = 6;

    /** What is written as one, such as "$25,", with the ways to say it. That which the first pass heard most of is first. */
    record Term(List<List<Heard>> readings) {}

    /** Returns terms that each have a spoken word. */
    List<Term> of(Hypothesis hypothesis) {
        List<Hypothesis.Written> written = hypothesis.words();
        List<String> whole = normalizer.words(hypothesis.text());
        List<String> texts = written.stream().map(Hypothesis.Written::text).toList();
        List<Term> terms = new ArrayList<>();
        for (int first = 0, said = 0; first < written.size() && said < whole.size(); ) {
            Place next = nextPlace(texts, whole, first, said);
            terms.add(term(
                    written.subList(first, next.written()),
                    whole.subList(said, next.said()),
                    first == 0 || Token.endsSentence(texts.get(first - 1)),
                    next.written() < texts.size() ? texts.get(next.written()) : ""));
            first = next.written();
            said = next.said();
        }
        return terms;
    }

    /** Where a term starts among the written and the spoken words. */
    private record Place(int written, int said) {}

    /** A term is the fewest written words that are read alone as in their context, with any marks that follow them. */
    private Place nextPlace(List<String> written, List<String> whole, int first, int said) {
        for (int end = first + 1; end <= Math.min(written.size(), first + LONGEST_TERM); end++) {
            List<String> reading = normalizer.words(String.join(" ", written.subList(first, end)));
            if (!reading.isEmpty() && startsAt(whole, said, reading)) {
                int next = end;
                while (next < written.size()
                        && normalizer.words(written.get(next)).isEmpty()) {
                    next++;
                }
                boolean last = next == written.size() || said + reading.size() == whole.size();
                return last ? new Place(written.size(), whole.size()) : new Place(next, said + reading.size());
            }
        }
        // Its reading depends on the word before, as in "March 3", so it ends where the next one's is found.
        int reach =
                said + MOST_WORDS_ADDED + normalizer.words(written.get(first)).size();
        for (int next = first + 1; next < written.size(); next++) {
            List<String> reading = normalizer.words(written.get(next));
            for (int at = said + 1; !reading.isEmpty() && at <= reach; at++) {
                if (startsAt(whole, at, reading)) {
                    return new Place(next, at);
                }
            }
            reach += reading.size();
        }
        return new Place(written.size(), whole.size());
    }

    private static boolean startsAt(List<String> words, int at, List<String> part) {
        return at + part.size() <= words.size()
                && words.subList(at, at + part.size()).equals(part);
    }

    private Term term(List<Hypothesis.Written> parts, List<String> usual, boolean startsSentence, String next) {
        String written = parts.stream().map(Hypothesis.Written::text).collect(Collectors.joining(" "));
        double logProbability =
                parts.stream().mapToDouble(Hypothesis.Written::logProbability).sum();
        Stream<List<String>> others = written.chars().anyMatch(Character::isDigit)
                ? Readings.all(written.replaceAll("^\"|[,.?!;:\"]+$", "")).stream()
                : Stream.empty();
        return new Term(Stream.concat(Stream.of(usual), others)
                .distinct()
                .sorted(Comparator.comparingDouble(way -> -support(way, firstPass)))
                .map(way -> heard(way, logProbability, WordDraft.of(written, way, startsSentence, next)))
                .toList());
    }

    private static List<Heard> heard(List<String> spoken, double logProbability, List<WordDraft> drafts) {
        return IntStream.range(0, spoken.size())
                .mapToObj(at -> new Heard(
                        new Word(spoken.get(at), 0, 0, 0),
                        OptionalDouble.of(logProbability / spoken.size()),
                        drafts.get(at)))
                .toList();
    }

    /** Returns the largest share of a reading that was heard in its places. */
    private static double support(List<String> way, List<String> heard) {
        int most = 0;
        for (int shift = 1 - way.size(); shift < heard.size(); shift++) {
            int same = 0;
            for (int i = Math.max(0, -shift); i < Math.min(way.size(), heard.size() - shift); i++) {
                same += way.get(i).equals(heard.get(shift + i)) ? 1 : 0;
            }
            most = Math.max(most, same);
        }
        // Of two that were heard in full, the longer says more.
        return most / (way.size() + 0.5);
    }
}
