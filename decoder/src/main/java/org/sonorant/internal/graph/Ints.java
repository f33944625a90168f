package org.sonorant.internal.graph;

import java.util.Arrays;

/** A list of ints without boxes. */
final class Ints {
    private int[] values = new int[4];
    private int size;

    int size() {
        return size;
    }

    int get(int index) {
        return values[index];
    }

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    void addAll(Ints other) {
        for (int i = 0; i < other.size; i++) {
            add(other.values[i]);
        }
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
