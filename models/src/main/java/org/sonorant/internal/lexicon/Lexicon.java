package org.sonorant.internal.lexicon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/** A pronunciation lexicon. Phones are indices into {@link #phones()}. */
public final class Lexicon {
    public static final int SILENCE = 0;
    /** Stands for a word without a pronunciation in training. */
    public static final int UNKNOWN_SPEECH = 1;

    public static final int FIRST_SPOKEN_PHONE = 2;
    public static final int MOST_PHONES = 255;
    public static final int LONGEST_PRONUNCIATION = 255;

    static final List<String> RESERVED_PHONES = List.of("<silence>", "<unknown>");

    private final List<String> phones;
    private final List<String> words;
    // For each word, its pronunciations, each after its length, and then a zero.
    private final byte[] entries;
    private final int[] starts;

    private Lexicon(List<String> phones, List<String> words, byte[] entries) {
        this.phones = phones;
        this.words = words;
        this.entries = entries;
        starts = new int[words.size()];
        int at = 0;
        for (int word = 0; word < starts.length; word++) {
            starts[word] = at;
            for (int length = unsigned(at++); length > 0; length = unsigned(at++)) {
                for (int end = at + length; at < end; at++) {
                    if (unsigned(at) < FIRST_SPOKEN_PHONE || unsigned(at) >= phones.size()) {
                        throw new IllegalArgumentException("'" + words.get(word) + "' has an unknown phone");
                    }
                }
            }
        }
    }

    /** Makes a lexicon from each word's pronunciations, as lists of phone names. */
    public static Lexicon of(SortedMap<String, List<List<String>>> pronunciations) {
        List<List<String>> all =
                pronunciations.values().stream().flatMap(List::stream).toList();
        List<String> phones = new ArrayList<>(RESERVED_PHONES);
        all.stream().flatMap(List::stream).distinct().sorted().forEachOrdered(phones::add);
        if (phones.size() > MOST_PHONES) {
            throw new IllegalArgumentException("it uses " + phones.size() + " phones, and the most is " + MOST_PHONES);
        }
        List<String> spoken = phones.subList(FIRST_SPOKEN_PHONE, phones.size());
        int size = all.stream().mapToInt(names -> names.size() + 1).sum() + pronunciations.size();
        byte[] entries = new byte[size];
        int at = 0;
        for (List<List<String>> variants : pronunciations.values()) {
            for (List<String> names : variants) {
                entries[at++] = (byte) names.size();
                for (String name : names) {
                    entries[at++] = (byte) (FIRST_SPOKEN_PHONE + Collections.binarySearch(spoken, name));
                }
            }
            at++;
        }
        return new Lexicon(List.copyOf(phones), List.copyOf(pronunciations.keySet()), entries);
    }

    public List<String> phones() {
        return phones;
    }

    /** Returns the words, sorted. */
    public List<String> words() {
        return words;
    }

    /** Returns a word's pronunciations, the usual one first, or none for a word that is not listed. */
    public List<int[]> pronunciations(String word) {
        int index = Collections.binarySearch(words, word);
        if (index < 0) {
            return List.of();
        }
        List<int[]> found = new ArrayList<>(2);
        for (int at = starts[index]; entries[at] != 0; at += unsigned(at) + 1) {
            int first = at + 1;
            int[] pronunciation = new int[unsigned(at)];
            Arrays.setAll(pronunciation, i -> unsigned(first + i));
            found.add(pronunciation);
        }
        return found;
    }

    public void writeTo(BinaryWriter out) {
        out.writeStrings(phones);
        out.writeString(String.join("\n", words));
        out.writeBytes(entries);
    }

    public static Lexicon readFrom(BinaryReader in) {
        return new Lexicon(in.readStrings(), in.readString().lines().toList(), in.readBytes());
    }

    private int unsigned(int at) {
        return Byte.toUnsignedInt(entries[at]);
    }
}
