package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sonorant.internal.graph.AddedWords;

/** Keeps a user's words and phrases, of which Whisper knows nothing, where the first pass heard them. */
record AddedTerms(List<Term> heard) {
    static AddedTerms in(List<Term> firstPass, List<AddedWords.Phrase> phrases) {
        List<String> spoken = Term.spokenOf(firstPass);
        BitSet added = new BitSet();
        for (AddedWords.Phrase phrase : phrases) {
            int length = phrase.words().size();
            for (int at = 0; phrase.boost() >= 0 && at + length <= spoken.size(); at++) {
                if (spoken.get(at).equals(phrase.words().get(0))
                        && spoken.subList(at, at + length).equals(phrase.words())) {
                    added.set(at, at + length);
                }
            }
        }
        List<Term> heard = new ArrayList<>();
        int at = 0;
        for (Term term : firstPass) {
            if (!added.get(at, at + term.spoken().size()).isEmpty()) {
                heard.add(term);
            }
            at += term.spoken().size();
        }
        return new AddedTerms(heard);
    }

    /** Puts them in the place of the aligned terms at their times, whose punctuation they take over. */
    List<Term> into(List<Term> aligned) {
        List<Term> merged = new ArrayList<>(
                aligned.stream().filter(term -> !isReplaced(term)).toList());
        for (Term term : heard) {
            String marks = aligned.stream()
                    .filter(other -> isReplaced(other) && lastOverlapping(other).equals(term))
                    .reduce((first, second) -> second)
                    .map(Term::marks)
                    .orElse("");
            merged.add(term.withWritten(term.withoutMarks() + marks));
        }
        merged.sort(Comparator.comparingDouble(term -> term.startSeconds() + term.endSeconds()));
        return merged;
    }

    private boolean isReplaced(Term term) {
        return heard.stream().mapToDouble(added -> overlap(added, term)).sum() > seconds(term) / 2
                || heard.stream().anyMatch(added -> overlap(added, term) > seconds(added) / 2);
    }

    /** A term's edge may reach a little into the next added word. */
    private Term lastOverlapping(Term term) {
        return heard.stream()
                .filter(added -> overlap(added, term) > seconds(added) / 2)
                .reduce((first, second) -> second)
                .orElseGet(() -> Collections.max(heard, Comparator.comparingDouble(added -> overlap(added, term))));
    }

    private static double overlap(Term one, Term other) {
        return Math.max(
                0, Math.min(one.endSeconds(), other.endSeconds()) - Math.max(one.startSeconds(), other.startSeconds()));
    }

    private static double seconds(Term term) {
        return term.endSeconds() - term.startSeconds();
    }
}
