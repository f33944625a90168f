package org.sonorant.internal.graph;

import java.util.Arrays;

/** A list of ints without boxes. */
final class Ints {
    private int[] values;
    private int size;

    Ints() {
        values = new int[4];
    }

    static Ints of(int value) {
        Ints list = new Ints();
        list.add(value);
        return list;
    }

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

    void set(int index, int value) {
        values[index] = value;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
