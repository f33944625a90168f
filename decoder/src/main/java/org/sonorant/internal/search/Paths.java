package org.sonorant.internal.search;

import java.util.Arrays;

/** The paths of one frame, side by side in one array, and a hash table to find the one in a given place. */
final class Paths {
    static final int NONE = -1;
    /** The word of a path that is in a pause. */
    static final int PAUSE = -2;

    private static final int NODE = 0;
    private static final int LANGUAGE_STATE = 1;
    private static final int SCORE = 2;
    private static final int LOOK_AHEAD = 3;
    private static final int HISTORY = 4;
    private static final int WORD = 5;
    private static final int NEXT_RIVAL = 6;
    private static final int FIELDS = 7;
    private static final int SLOTS_PER_PATH = 4;

    private int[] fields = new int[FIELDS << 10];
    // A path's index plus one, so that zero is free.
    private int[] table = new int[SLOTS_PER_PATH << 10];
    private final int hiddenSize;
    private float[] hidden;
    private int size;

    Paths(int hiddenSize) {
        this.hiddenSize = hiddenSize;
        hidden = new float[hiddenSize << 10];
    }

    int size() {
        return size;
    }

    void clear() {
        Arrays.fill(table, 0);
        size = 0;
    }

    int node(int path) {
        return fields[path * FIELDS + NODE];
    }

    int languageState(int path) {
        return fields[path * FIELDS + LANGUAGE_STATE];
    }

    /** Returns the score, look-ahead included. It is negative infinity once a path is dropped. */
    float score(int path) {
        return Float.intBitsToFloat(fields[path * FIELDS + SCORE]);
    }

    float lookAhead(int path) {
        return Float.intBitsToFloat(fields[path * FIELDS + LOOK_AHEAD]);
    }

    int history(int path) {
        return fields[path * FIELDS + HISTORY];
    }

    /** Returns the word whose last phone the path is in, {@link #PAUSE}, or {@link #NONE}. */
    int word(int path) {
        return fields[path * FIELDS + WORD];
    }

    void setHistory(int path, int history) {
        fields[path * FIELDS + HISTORY] = history;
    }

    /** Returns the hidden states of all paths. Adding a path may replace the array. */
    float[] hidden() {
        return hidden;
    }

    int hiddenAt(int path) {
        return path * hiddenSize;
    }

    /** Returns the next path in the same place, or {@link #NONE}. */
    int nextRival(int path) {
        return fields[path * FIELDS + NEXT_RIVAL];
    }

    void setScore(int path, float score) {
        fields[path * FIELDS + SCORE] = Float.floatToRawIntBits(score);
    }

    void drop(int path) {
        setScore(path, Float.NEGATIVE_INFINITY);
    }

    void set(int path, float score, float lookAhead, int history, int word) {
        int at = path * FIELDS;
        fields[at + SCORE] = Float.floatToRawIntBits(score);
        fields[at + LOOK_AHEAD] = Float.floatToRawIntBits(lookAhead);
        fields[at + HISTORY] = history;
        fields[at + WORD] = word;
    }

    void setHidden(int path, float[] values) {
        if (hiddenSize > 0) {
            System.arraycopy(values, 0, hidden, hiddenAt(path), hiddenSize);
        }
    }

    /** Returns the first path in a place, and adds a dropped one if there is none. */
    int at(int node, int languageState) {
        makeRoom();
        int slot = slotOf(node, languageState);
        if (table[slot] == 0) {
            table[slot] = append(node, languageState, NONE) + 1;
        }
        return table[slot] - 1;
    }

    /** Adds a dropped path in the place of a first one. */
    int addRival(int first) {
        makeRoom();
        int rival = append(node(first), languageState(first), nextRival(first));
        fields[first * FIELDS + NEXT_RIVAL] = rival;
        return rival;
    }

    /** Returns the path with the highest score, or {@link #NONE}. */
    int best() {
        int best = NONE;
        float highest = Float.NEGATIVE_INFINITY;
        for (int path = 0; path < size; path++) {
            if (score(path) > highest) {
                highest = score(path);
                best = path;
            }
        }
        return best;
    }

    static int hash(int first, int second) {
        return (int) (((((long) first << 32) | second) * 0x9E3779B97F4A7C15L) >>> 36);
    }

    private int slotOf(int node, int languageState) {
        int mask = table.length - 1;
        int slot = hash(node, languageState) & mask;
        for (int found = table[slot]; found != 0; found = table[slot]) {
            if (node(found - 1) == node && languageState(found - 1) == languageState) {
                break;
            }
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private int append(int node, int languageState, int nextRival) {
        fields[size * FIELDS + NODE] = node;
        fields[size * FIELDS + LANGUAGE_STATE] = languageState;
        fields[size * FIELDS + NEXT_RIVAL] = nextRival;
        drop(size);
        return size++;
    }

    private void makeRoom() {
        if (size * FIELDS == fields.length) {
            grow();
        }
    }

    private void grow() {
        fields = Arrays.copyOf(fields, 2 * fields.length);
        hidden = Arrays.copyOf(hidden, 2 * hidden.length);
        table = new int[2 * table.length];
        for (int path = 0; path < size; path++) {
            int slot = slotOf(node(path), languageState(path));
            table[slot] = table[slot] == 0 ? path + 1 : table[slot];
        }
    }
}
