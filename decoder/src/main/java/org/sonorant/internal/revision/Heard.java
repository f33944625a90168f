package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.sonorant.Word;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.WordDraft;

/**
 * A spoken word of a revision in the making.
 *
 * @param word with its times, once it is aligned
 * @param logProbability the second pass's, unless only the first pass heard it
 */
record Heard(Word word, OptionalDouble logProbability, WordDraft draft) {
    static Heard byFirstPass(Word word) {
        return new Heard(word, OptionalDouble.empty(), WordDraft.NONE);
    }

    /** Returns a word that only holds the place of speech which neither pass has understood. */
    static Heard placeholder(Word word) {
        return new Heard(word, OptionalDouble.of(Double.NEGATIVE_INFINITY), WordDraft.NONE);
    }

    static List<String> texts(List<Heard> words) {
        return words.stream().map(Heard::text).toList();
    }

    /** Returns words with others in the place of some, whose marks they take over. */
    static List<Heard> replaced(List<Heard> words, int from, int to, List<Word> others) {
        List<Heard> all = new ArrayList<>(words.subList(0, from));
        others.forEach(word -> all.add(byFirstPass(word)));
        int last = all.size() - 1;
        all.addAll(words.subList(to, words.size()));
        if (from < to && from < all.size() && !words.get(from).draft.opening().isEmpty()) {
            all.set(
                    from,
                    all.get(from)
                            .with(all.get(from)
                                    .draft
                                    .openedBy(words.get(from).draft.opening())));
        }
        if (last >= 0 && to > 0 && (from < to || to == words.size())) {
            // Words that are added at the end come before its marks, and a word that goes takes only a comma along.
            String marks = words.get(to - 1).draft.closing().orElse("");
            if (from == to) {
                all.set(to - 1, words.get(to - 1).closedBy(""));
            }
            if (!marks.matches(",?") || !others.isEmpty()) {
                all.set(last, all.get(last).closedBy(marks));
            }
        }
        return all;
    }

    boolean isPlaceholder() {
        return logProbability.orElse(0) == Double.NEGATIVE_INFINITY;
    }

    String text() {
        return word.text();
    }

    /** Tells whether the first pass heard the same at the same time. It has no possessive of a word that was added. */
    boolean agreesWith(Word other) {
        boolean owns = logProbability.isEmpty() && text().equals(other.text() + Spellings.POSSESSIVE);
        return (owns || text().equals(other.text())) && overlapSeconds(other) > 0;
    }

    double overlapSeconds(Word other) {
        return Math.min(word.endSeconds(), other.endSeconds()) - Math.max(word.startSeconds(), other.startSeconds());
    }

    Heard between(double startSeconds, double endSeconds) {
        return new Heard(new Word(text(), startSeconds, endSeconds, word.confidence()), logProbability, draft);
    }

    Heard withConfidence(double confidence) {
        return new Heard(new Word(text(), word.startSeconds(), word.endSeconds(), confidence), logProbability, draft);
    }

    private Heard closedBy(String marks) {
        return with(draft.closedBy(marks));
    }

    private Heard with(WordDraft other) {
        return new Heard(word, logProbability, other);
    }
}
