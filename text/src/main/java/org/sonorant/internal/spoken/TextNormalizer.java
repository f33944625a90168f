package org.sonorant.internal.spoken;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Turns a line of written English into sentences of lower-case spoken words. Instances are immutable. */
public final class TextNormalizer {
    private final Predicate<String> isWord;

    /** Makes a normaliser that spells out a short word in capitals if it has no vowel. */
    public TextNormalizer() {
        this.isWord = word -> word.chars().anyMatch(c -> "aeiouy".indexOf(c) >= 0 || c > 'z');
    }

    /** Makes a normaliser that spells out a short word in capitals unless the lexicon has it. */
    public TextNormalizer(Set<String> lexiconWords) {
        this.isWord = lexiconWords::contains;
    }

    /** Makes a normaliser that asks about each short word in capitals, and spells it out if it is no word. */
    public TextNormalizer(Predicate<String> isWord) {
        this.isWord = isWord;
    }

    /** Returns the sentences of a paragraph or an utterance. None of them is empty. */
    public List<List<String>> sentences(String line) {
        return new LineScanner(Typography.plain(line), isWord).scan();
    }

    /** Returns the words of a transcript, without regard to its sentences. */
    public List<String> words(String line) {
        return sentences(line).stream().flatMap(List::stream).toList();
    }
}
