package org.sonorant.internal.revision;

import static org.sonorant.internal.written.Spellings.POSSESSIVE;

import java.util.BitSet;
import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.graph.AddedWords;

/** Keeps a user's words and phrases where the first pass heard them, as only it knows how they sound. */
record AddedPhrases(List<AddedWords.Phrase> phrases) {
    /** Returns aligned words with those in the place of what they have at the same times, unless that is added too. */
    List<Heard> into(List<Heard> aligned, List<Word> firstPass) {
        List<Heard> words = aligned;
        BitSet foundAgain = placesIn(Heard.texts(aligned));
        for (int place :
                placesIn(firstPass.stream().map(Word::text).toList()).stream().toArray()) {
            Word added = firstPass.get(place);
            if (foundAgain.stream().noneMatch(other -> coincide(aligned.get(other), added))) {
                words = with(words, added);
            }
        }
        return words;
    }

    /** Tells whether a word, or its owner, is one of theirs. */
    boolean has(String word) {
        return phrases.stream()
                .anyMatch(phrase ->
                        phrase.words().contains(word) || phrase.words().contains(owner(word)));
    }

    private static List<Heard> with(List<Heard> words, Word added) {
        int from = 0;
        while (from < words.size()
                && !coincide(words.get(from), added)
                && words.get(from).word().startSeconds() < added.startSeconds()) {
            from++;
        }
        int to = from;
        while (to < words.size() && coincide(words.get(to), added)) {
            to++;
        }
        // A word that ends in a hiss may only have been taken for a possessive.
        boolean owns = from < to
                && words.get(to - 1).text().endsWith(POSSESSIVE)
                && !added.text().matches(".*([szx]|[sc]e)");
        Word kept = new Word(
                added.text() + (owns ? POSSESSIVE : ""), added.startSeconds(), added.endSeconds(), added.confidence());
        return Heard.replaced(words, from, to, List.of(kept));
    }

    private static boolean coincide(Heard one, Word other) {
        return one.overlapSeconds(other) > Math.min(seconds(one.word()), seconds(other)) / 2;
    }

    private BitSet placesIn(List<String> spoken) {
        List<String> plain = spoken.stream().map(AddedPhrases::owner).toList();
        BitSet places = new BitSet();
        for (AddedWords.Phrase phrase : phrases) {
            List<String> wanted =
                    phrase.words().stream().map(AddedPhrases::owner).toList();
            for (int at = 0; phrase.boost() >= 0 && at + wanted.size() <= plain.size(); at++) {
                if (plain.get(at).equals(wanted.get(0))
                        && plain.subList(at, at + wanted.size()).equals(wanted)) {
                    places.set(at, at + wanted.size());
                }
            }
        }
        return places;
    }

    private static String owner(String word) {
        return word.endsWith(POSSESSIVE) ? word.substring(0, word.length() - POSSESSIVE.length()) : word;
    }

    private static double seconds(Word word) {
        return word.endSeconds() - word.startSeconds();
    }
}
