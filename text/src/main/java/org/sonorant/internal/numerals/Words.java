package org.sonorant.internal.numerals;

import java.util.List;
import java.util.Set;

/** Spoken words that rules may look around in: before the first, and from {@code limit} on, there are empty words. */
record Words(List<String> list, int limit) {
    String at(int index) {
        return index >= 0 && index < limit ? list.get(index) : "";
    }

    boolean is(int index, String word) {
        return at(index).equals(word);
    }

    boolean isIn(int index, Set<String> words) {
        return words.contains(at(index));
    }

    boolean anyIn(int from, int to, Set<String> words) {
        for (int index = from; index < to; index++) {
            if (isIn(index, words)) {
                return true;
            }
        }
        return false;
    }

    /** Guesses by the word's ending. */
    boolean isPlural(int index) {
        return is(index, "people") || (at(index).length() > 3 && at(index).matches(".*[^aiu's]s"));
    }

    /** Returns where a phrase ends that starts at an index, or -1 if it is not there. */
    int after(int index, String phrase) {
        if (!phrase.startsWith(at(index))) {
            return -1;
        }
        for (String word : phrase.split(" ")) {
            if (!is(index++, word)) {
                return -1;
            }
        }
        return index;
    }
}
