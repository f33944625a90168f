package org.sonorant.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** An utterance's word lattice: every word and pause that any path has finished, in order. Nothing is reclaimed. */
final class Lattice {
    private static final int PARENT = 0;
    private static final int WORD = 1;
    private static final int FRAME = 2;
    private static final int SCORE = 3;
    private static final int FIELDS = 4;

    private int[] fields = new int[FIELDS << 10];
    private int size;

    void clear() {
        size = 0;
    }

    /** Takes a score that compares with those of the same frame. */
    int add(int parent, int word, int frame, float score) {
        int at = size * FIELDS;
        if (at == fields.length) {
            fields = Arrays.copyOf(fields, 2 * at);
        }
        fields[at + PARENT] = parent;
        fields[at + WORD] = word;
        fields[at + FRAME] = frame;
        fields[at + SCORE] = Float.floatToRawIntBits(score);
        return size++;
    }

    int parent(int entry) {
        return fields[entry * FIELDS + PARENT];
    }

    float score(int entry) {
        return Float.intBitsToFloat(fields[entry * FIELDS + SCORE]);
    }

    /** Returns all entries of an entry's frame. */
    IntStream beside(int entry) {
        int first = entry;
        while (first > 0 && frame(first - 1) == frame(entry)) {
            first--;
        }
        return IntStream.range(first, size).takeWhile(other -> frame(other) == frame(entry));
    }

    /** Returns the words up to an entry, or none for {@link Paths#NONE}. */
    List<Integer> words(int last) {
        List<Integer> words = new ArrayList<>();
        for (int entry = last; entry != Paths.NONE; entry = parent(entry)) {
            if (fields[entry * FIELDS + WORD] != Paths.PAUSE) {
                words.add(fields[entry * FIELDS + WORD]);
            }
        }
        Collections.reverse(words);
        return words;
    }

    private int frame(int entry) {
        return fields[entry * FIELDS + FRAME];
    }
}
