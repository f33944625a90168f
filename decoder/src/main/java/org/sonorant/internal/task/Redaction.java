package org.sonorant.internal.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.Alternative;
import org.sonorant.Word;
import org.sonorant.internal.numerals.NumberMask;

/**
 * Hides the numbers in one utterance's words, before any listener or writer sees them.
 *
 * @param numberEndSeconds when the utterance before ended, if that was in a number
 */
public record Redaction(double numberEndSeconds) {
    public static final Redaction AT_START = new Redaction(Double.NEGATIVE_INFINITY);
    public static final String HIDDEN = "#";

    // People look for their card between its groups.
    private static final double LONGEST_PAUSE_SECONDS = 15;

    /** Returns the words that can be judged, which are all if the utterance is complete. */
    public List<Word> of(List<Word> words, boolean isComplete) {
        List<Boolean> mask = mask(words, words.stream().map(Word::text).toList(), isComplete);
        return IntStream.range(0, mask.size())
                .mapToObj(index -> mask.get(index) ? words.get(index).withText(HIDDEN) : words.get(index))
                .toList();
    }

    /** What the second pass hears in a hidden word's place sounds like it, and so is hidden too. */
    public List<Word> ofRevision(List<Word> words, List<Word> redactedFinal) {
        return of(words, true).stream()
                .map(word ->
                        redactedFinal.stream().anyMatch(own -> own.text().equals(HIDDEN) && holdsMiddleOf(own, word))
                                ? word.withText(HIDDEN)
                                : word)
                .toList();
    }

    /** Returns that of the utterance after one with these redacted words. */
    public Redaction after(List<Word> redacted) {
        Word last = redacted.get(redacted.size() - 1);
        return last.text().equals(HIDDEN) ? new Redaction(last.endSeconds()) : AT_START;
    }

    /** Returns pending words up to one that may yet turn out to be a digit, as "one of" may be "one oh". */
    public static String ofPending(List<String> words) {
        return words.stream()
                .takeWhile(word -> !NumberMask.isDoubtful(word))
                .map(word -> NumberMask.isSure(word) ? HIDDEN : word)
                .collect(Collectors.joining(" "));
    }

    /** Hides what a user's spelling or a rule has written with digits, but keeps its marks. */
    public static String ofWritten(String text) {
        return text.replaceAll("\\S*\\p{Nd}(\\S*[\\p{L}\\p{Nd}])?", HIDDEN);
    }

    /** A grammar's tags often give the value of what was said. */
    public static List<String> ofTags(List<String> tags) {
        return tags.stream()
                .map(tag -> Stream.of(tag.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{Nd}]+"))
                                .anyMatch(word -> NumberMask.isSure(word) || word.equals("one"))
                        ? HIDDEN
                        : tag)
                .toList();
    }

    /** Takes the best wording as it was said and as it was redacted. Wordings that have become the same are one. */
    public List<Alternative> ofAlternatives(List<Alternative> alternatives, List<Word> spoken, List<Word> redacted) {
        Map<String, Double> merged = new LinkedHashMap<>();
        for (Alternative alternative : alternatives) {
            merged.merge(
                    ofWording(List.of(alternative.text().split(" ")), spoken, redacted),
                    alternative.probability(),
                    Double::sum);
        }
        return merged.entrySet().stream()
                .map(entry -> new Alternative(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** What stands in a hidden word's place sounds like it, so a stretch that differs there is hidden whole. */
    private String ofWording(List<String> words, List<Word> spoken, List<Word> redacted) {
        int most = Math.min(words.size(), spoken.size());
        int head = 0;
        while (head < most && words.get(head).equals(spoken.get(head).text())) {
            head++;
        }
        int tail = 0;
        while (head + tail < most
                && words.get(words.size() - 1 - tail)
                        .equals(spoken.get(spoken.size() - 1 - tail).text())) {
            tail++;
        }
        boolean replacesNumber = redacted.subList(head, spoken.size() - tail).stream()
                .anyMatch(word -> word.text().equals(HIDDEN));
        List<Boolean> mask = mask(spoken, words, true);
        List<String> shown = new ArrayList<>();
        for (int index = 0; index < words.size(); index++) {
            boolean differs = index >= head && index < words.size() - tail;
            int inBest = index < head ? index : index + spoken.size() - words.size();
            boolean hides =
                    differs ? replacesNumber : redacted.get(inBest).text().equals(HIDDEN);
            shown.add(hides || mask.get(index) ? HIDDEN : words.get(index));
        }
        return String.join(" ", shown);
    }

    private static boolean holdsMiddleOf(Word span, Word word) {
        double middle = (word.startSeconds() + word.endSeconds()) / 2;
        return span.startSeconds() < middle && middle < span.endSeconds();
    }

    private List<Boolean> mask(List<Word> timed, List<String> texts, boolean isComplete) {
        boolean followsNumber =
                !timed.isEmpty() && timed.get(0).startSeconds() - numberEndSeconds < LONGEST_PAUSE_SECONDS;
        return NumberMask.of(texts, followsNumber, isComplete);
    }
}
