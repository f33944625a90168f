package org.sonorant.internal.language;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/** Words end to end in one string, which takes a fifth of the memory of a string for each. */
public final class WordList extends AbstractList<String> implements RandomAccess {
    private static final int FREE = -1;

    private final String letters;
    private final int[] starts;
    // These follow the packed words, so that longer lists can share those.
    private final List<String> added;
    // A hash table of the packed words. Most lists are never searched, so it is made on demand.
    private int @Nullable [] slots;

    private WordList(String letters, int[] starts, List<String> added) {
        this.letters = letters;
        this.starts = starts;
        this.added = added;
    }

    public static WordList of(List<String> words) {
        return words instanceof WordList packed ? packed : of(words.stream());
    }

    /** Keeps none of the strings, so that reading a large vocabulary leaves the collector nothing to copy. */
    public static WordList of(Stream<String> words) {
        StringBuilder letters = new StringBuilder();
        IntStream.Builder starts = IntStream.builder().add(0);
        words.forEachOrdered(word -> starts.add(letters.append(word).length()));
        return new WordList(letters.toString(), starts.build().toArray(), List.of());
    }

    static WordList readFrom(BinaryReader in) {
        return new WordList(in.readString(), in.readInts(), List.of());
    }

    void writeTo(BinaryWriter out) {
        WordList all = added.isEmpty() ? this : of(stream());
        out.writeString(all.letters);
        out.writeInts(all.starts);
    }

    @Override
    public String get(int word) {
        return word < packedCount()
                ? letters.substring(starts[word], starts[word + 1])
                : added.get(word - packedCount());
    }

    @Override
    public int size() {
        return packedCount() + added.size();
    }

    @Override
    public int indexOf(@Nullable Object wanted) {
        if (!(wanted instanceof String word)) {
            return -1;
        }
        int[] table = slots();
        int found = table[slotOf(word, table)];
        if (found != FREE) {
            return found;
        }
        return added.contains(word) ? packedCount() + added.indexOf(word) : -1;
    }

    @Override
    public boolean contains(@Nullable Object wanted) {
        return indexOf(wanted) >= 0;
    }

    public int length(int word) {
        return word < packedCount()
                ? starts[word + 1] - starts[word]
                : get(word).length();
    }

    public WordList plus(List<String> more) {
        List<String> all = new ArrayList<>(added);
        all.addAll(more);
        return new WordList(letters, starts, List.copyOf(all));
    }

    /** Appends a word without making a string of it. */
    public void appendTo(StringBuilder text, int word) {
        if (word < packedCount()) {
            text.append(letters, starts[word], starts[word + 1]);
        } else {
            text.append(get(word));
        }
    }

    private int packedCount() {
        return starts.length - 1;
    }

    private synchronized int[] slots() {
        if (slots == null) {
            slots = new int[2 * packedCount() + 1];
            Arrays.fill(slots, FREE);
            // Backwards, so that the first of equal words stays.
            for (int word = packedCount() - 1; word >= 0; word--) {
                slots[slotOf(get(word), slots)] = word;
            }
        }
        return slots;
    }

    /** Returns the slot that holds a word, or the free one where it belongs. */
    private int slotOf(String word, int[] table) {
        int slot = Math.floorMod(word.hashCode() * 0x9E3779B9, table.length);
        while (table[slot] != FREE
                && !(length(table[slot]) == word.length() && letters.startsWith(word, starts[table[slot]]))) {
            slot = (slot + 1) % table.length;
        }
        return slot;
    }
}
