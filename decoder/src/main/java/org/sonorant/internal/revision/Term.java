package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.sonorant.FinalResult;
import org.sonorant.Word;

/**
 * What is written as one, such as "$25,", and the words that are said for it.
 *
 * @param logProbability Whisper's, if it wrote this
 * @param words with their times, once it is aligned
 */
record Term(String written, List<String> spoken, OptionalDouble logProbability, List<Word> words) {
    /** Returns the terms of a final, which have its times and confidences. */
    static List<Term> of(FinalResult result) {
        List<Term> terms = new ArrayList<>();
        int next = 0;
        for (Word written : result.writtenWords()) {
            int first = next++;
            while (next < result.words().size() && result.words().get(next).endSeconds() <= written.endSeconds()) {
                next++;
            }
            List<Word> words = result.words().subList(first, next);
            terms.add(new Term(written.text(), words.stream().map(Word::text).toList(), OptionalDouble.empty(), words));
        }
        return terms;
    }

    static List<Word> wordsOf(List<Term> terms) {
        return terms.stream().flatMap(term -> term.words().stream()).toList();
    }

    static List<String> spokenOf(List<Term> terms) {
        return terms.stream().flatMap(term -> term.spoken().stream()).toList();
    }

    double startSeconds() {
        return words.get(0).startSeconds();
    }

    double endSeconds() {
        return words.get(words.size() - 1).endSeconds();
    }

    Word writtenWord() {
        return new Word(
                written,
                startSeconds(),
                endSeconds(),
                words.stream().mapToDouble(Word::confidence).min().orElse(0));
    }

    Term withWritten(String other) {
        return new Term(other, spoken, logProbability, words);
    }

    Term withWords(List<Word> others) {
        return new Term(written, spoken, logProbability, others);
    }

    /** Returns the punctuation at its end. */
    String marks() {
        int end = written.length();
        while (end > 0 && ",.?!;:\"".indexOf(written.charAt(end - 1)) >= 0) {
            end--;
        }
        return written.substring(end);
    }

    String withoutMarks() {
        return written.substring(0, written.length() - marks().length());
    }
}
