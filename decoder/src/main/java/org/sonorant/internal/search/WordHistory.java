package org.sonorant.internal.search;

import static org.sonorant.internal.search.Paths.NONE;
import static org.sonorant.internal.search.Paths.PAUSE;

import java.util.Arrays;

/** The tree of finished words and pauses that paths point into. A parent is always older than its children. */
final class WordHistory {
    private static final int PARENT = 0;
    private static final int WORD = 1;
    private static final int START = 2;
    private static final int END = 3;
    private static final int DEPTH = 4;
    private static final int CONFIDENCE = 5;
    private static final int WORDING = 6;
    private static final int KEPT = 7;
    private static final int FIELDS = 8;

    private int[] fields = new int[FIELDS << 10];
    private int[] moved = new int[0];
    private int size;

    /** Forgets everything and returns the root: a pause of no length. */
    int restart() {
        size = 0;
        return append(NONE, PAUSE, 0, 0, 0, 0);
    }

    /** Adds a word or a pause that ends before frame {@code end}. Pauses in a row become one. */
    int add(int parent, int word, int end) {
        if (word != PAUSE) {
            return append(parent, word, end(parent), end, depth(parent) + 1, longer(wording(parent), word));
        }
        return append(
                word(parent) == PAUSE ? parent(parent) : parent,
                PAUSE,
                speechEnd(parent),
                end,
                depth(parent),
                wording(parent));
    }

    int size() {
        return size;
    }

    /** Returns the parent, which may be {@link Paths#NONE} once that is settled. */
    int parent(int entry) {
        return fields[entry * FIELDS + PARENT];
    }

    int word(int entry) {
        return fields[entry * FIELDS + WORD];
    }

    int start(int entry) {
        return fields[entry * FIELDS + START];
    }

    int end(int entry) {
        return fields[entry * FIELDS + END];
    }

    /** Returns where the last word up to an entry ended. */
    int speechEnd(int entry) {
        return word(entry) == PAUSE ? start(entry) : end(entry);
    }

    /** Returns the number of words up to and including an entry. */
    int depth(int entry) {
        return fields[entry * FIELDS + DEPTH];
    }

    /** Returns a hash of the words up to an entry, whatever their times and pauses. */
    int wording(int entry) {
        return fields[entry * FIELDS + WORDING];
    }

    /** Returns the wording with one more word. */
    static int longer(int wording, int word) {
        return Paths.hash(wording + 1, word);
    }

    /** Returns an entry's place among the {@link Lattice}, or {@link Paths#NONE}. */
    int kept(int entry) {
        return fields[entry * FIELDS + KEPT];
    }

    void setKept(int entry, int place) {
        fields[entry * FIELDS + KEPT] = place;
    }

    float confidence(int entry) {
        return Float.intBitsToFloat(fields[entry * FIELDS + CONFIDENCE]);
    }

    void setConfidence(int entry, float confidence) {
        fields[entry * FIELDS + CONFIDENCE] = Float.floatToRawIntBits(confidence);
    }

    /** Keeps only what live paths reach without going back past the first {@code settled} words. */
    void reclaim(Paths paths, int settled) {
        if (moved.length < size) {
            moved = new int[fields.length / FIELDS];
        }
        Arrays.fill(moved, 0, size, NONE);
        for (int path = 0; path < paths.size(); path++) {
            int entry = paths.score(path) == Float.NEGATIVE_INFINITY ? NONE : paths.history(path);
            while (entry != NONE && moved[entry] == NONE) {
                moved[entry] = entry;
                entry = depth(entry) > settled ? parent(entry) : NONE;
            }
        }
        int kept = 0;
        for (int entry = 0; entry < size; entry++) {
            if (moved[entry] != NONE) {
                int parent = parent(entry) == NONE ? NONE : moved[parent(entry)];
                System.arraycopy(fields, entry * FIELDS, fields, kept * FIELDS, FIELDS);
                fields[kept * FIELDS + PARENT] = parent;
                moved[entry] = kept++;
            }
        }
        size = kept;
        for (int path = 0; path < paths.size(); path++) {
            if (paths.score(path) != Float.NEGATIVE_INFINITY) {
                paths.setHistory(path, moved[paths.history(path)]);
            }
        }
    }

    private int append(int parent, int word, int start, int end, int depth, int wording) {
        int at = size * FIELDS;
        if (at == fields.length) {
            fields = Arrays.copyOf(fields, 2 * at);
        }
        fields[at + PARENT] = parent;
        fields[at + WORD] = word;
        fields[at + START] = start;
        fields[at + END] = end;
        fields[at + DEPTH] = depth;
        fields[at + CONFIDENCE] = 0;
        fields[at + WORDING] = wording;
        fields[at + KEPT] = NONE;
        return size++;
    }
}
