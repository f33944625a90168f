package org.sonorant.internal.lexicon;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.language.WordList;

/** A pronunciation lexicon. Phones are indices into {@link #phones()}. */
public final class Lexicon {
    public static final FileFormat FORMAT = new FileFormat("LEXI", 2);

    public static final int SILENCE = 0;
    /** Stands for a word without a pronunciation in training. */
    public static final int UNKNOWN_SPEECH = 1;

    public static final int FIRST_SPOKEN_PHONE = 2;
    public static final int MOST_PHONES = 255;
    public static final int LONGEST_PRONUNCIATION = 255;

    static final List<String> RESERVED_PHONES = List.of("<silence>", "<unknown>");

    private final List<String> phones;
    private final WordList words;
    // For each word, its pronunciations, each after its length, and then a zero.
    private final byte[] entries;
    private final int[] starts;
    private final int[] firstPronunciations;
    private final Weights weights;

    /**
     * A word as the search takes it. Weights are natural logarithms, and zero unless {@link #withUsage} set them.
     *
     * @param weights what each pronunciation adds to a path's score
     * @param pauseWeight what a pause after the word adds as well
     */
    public record Entry(List<int[]> pronunciations, float[] weights, float pauseWeight) {
        public static Entry even(List<int[]> pronunciations) {
            return new Entry(pronunciations, new float[pronunciations.size()], 0);
        }
    }

    private Lexicon(List<String> phones, List<String> words, byte[] entries, @Nullable Weights weights) {
        this.phones = phones;
        this.words = WordList.of(words);
        this.entries = entries;
        starts = new int[words.size()];
        firstPronunciations = new int[words.size()];
        int at = 0;
        int count = 0;
        for (int word = 0; word < starts.length; word++) {
            starts[word] = at;
            firstPronunciations[word] = count;
            for (int length = unsigned(at++); length > 0; length = unsigned(at++), count++) {
                for (int end = at + length; at < end; at++) {
                    if (unsigned(at) < FIRST_SPOKEN_PHONE || unsigned(at) >= phones.size()) {
                        throw new IllegalArgumentException("'" + words.get(word) + "' has an unknown phone");
                    }
                }
            }
        }
        this.weights = weights == null ? Weights.even(count, words.size()) : weights;
        if (this.weights.pronunciations().length != count || this.weights.pauses().length != words.size()) {
            throw new IllegalArgumentException("its probabilities do not fit its words");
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
        return new Lexicon(List.copyOf(phones), List.copyOf(pronunciations.keySet()), entries, null);
    }

    /**
     * Returns the same words and phones with new probabilities. Pronunciations are ordered by their odds, and dropped
     * if these are zero.
     *
     * @param usualPause the probability of a pause after a word that {@code usages} lacks
     */
    public Lexicon withUsage(Map<String, Usage> usages, double usualPause) {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        ByteArrayOutputStream odds = new ByteArrayOutputStream();
        byte[] pauses = new byte[words.size()];
        for (int word = 0; word < pauses.length; word++) {
            List<int[]> variants = pronunciationsAt(word);
            Usage usage = usages.getOrDefault(words.get(word), Usage.even(variants.size(), usualPause));
            for (int variant : usage.ranking()) {
                write(variants.get(variant), kept);
                odds.write(Weights.encodeOdds(usage.odds()[variant]));
            }
            kept.write(0);
            pauses[word] = Weights.encodePause(usage.pauseProbability(), usualPause);
        }
        return new Lexicon(
                phones, words, kept.toByteArray(), new Weights(odds.toByteArray(), pauses, (float) usualPause));
    }

    /** Returns it with new or replaced words, whose pronunciations are equally likely. The others stay as they are. */
    public Lexicon plus(Map<String, List<int[]>> added) {
        SortedSet<String> all = new TreeSet<>(words);
        all.addAll(added.keySet());
        ByteArrayOutputStream spoken = new ByteArrayOutputStream();
        ByteArrayOutputStream odds = new ByteArrayOutputStream();
        ByteArrayOutputStream pauses = new ByteArrayOutputStream();
        for (String word : all) {
            int index = added.containsKey(word) ? -1 : words.indexOf(word);
            List<int[]> variants = index < 0 ? added.getOrDefault(word, List.of()) : pronunciationsAt(index);
            for (int variant = 0; variant < variants.size(); variant++) {
                write(variants.get(variant), spoken);
                odds.write(index < 0 ? 0 : weights.pronunciations()[firstPronunciations[index] + variant]);
            }
            spoken.write(0);
            pauses.write(index < 0 ? 0 : weights.pauses()[index]);
        }
        return new Lexicon(
                phones,
                List.copyOf(all),
                spoken.toByteArray(),
                new Weights(odds.toByteArray(), pauses.toByteArray(), weights.usualPause()));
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
        int index = words.indexOf(word);
        return index < 0 ? List.of() : pronunciationsAt(index);
    }

    /** Returns a word's {@linkplain #pronunciations pronunciations} with their weights. */
    public Entry entry(String word) {
        int index = words.indexOf(word);
        if (index < 0) {
            return new Entry(List.of(), new float[0], 0);
        }
        List<int[]> variants = pronunciationsAt(index);
        float[] found = new float[variants.size()];
        for (int variant = 0; variant < found.length; variant++) {
            found[variant] = weights.ofPronunciation(index, firstPronunciations[index] + variant);
        }
        return new Entry(variants, found, weights.ofPause(index));
    }

    private List<int[]> pronunciationsAt(int index) {
        List<int[]> found = new ArrayList<>(2);
        for (int at = starts[index]; entries[at] != 0; at += unsigned(at) + 1) {
            int[] pronunciation = new int[unsigned(at)];
            for (int i = 0; i < pronunciation.length; i++) {
                pronunciation[i] = unsigned(at + 1 + i);
            }
            found.add(pronunciation);
        }
        return found;
    }

    /** Returns a word's {@linkplain #pronunciations pronunciations} as the names of their phones. */
    public List<List<String>> phoneNames(String word) {
        return pronunciations(word).stream()
                .map(indices -> Arrays.stream(indices).mapToObj(phones::get).toList())
                .toList();
    }

    public void writeTo(BinaryWriter out) {
        out.writeStrings(phones);
        out.writeString(String.join("\n", words));
        out.writeBytes(entries);
        weights.writeTo(out);
    }

    public static Lexicon readFrom(BinaryReader in) {
        return new Lexicon(
                in.readStrings(),
                WordList.of(in.readString().lines()),
                in.readBytes(),
                in.version() < 2 ? null : Weights.readFrom(in));
    }

    private static void write(int[] pronunciation, ByteArrayOutputStream out) {
        out.write(pronunciation.length);
        Arrays.stream(pronunciation).forEach(out::write);
    }

    private int unsigned(int at) {
        return Byte.toUnsignedInt(entries[at]);
    }
}
