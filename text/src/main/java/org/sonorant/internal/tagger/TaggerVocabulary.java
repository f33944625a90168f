package org.sonorant.internal.tagger;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The words that the tagger knows, each in the form that it has with a capital: "The", "iPhone", "NASA". They stay in
 * one array, since as strings they would take ten times the memory.
 */
public final class TaggerVocabulary {
    // Rows of the embeddings, as in vocabulary.py: priors, suffixes, the edge of the text, a rare word, other words.
    private static final int PRIORS = 8;
    private static final int SUFFIXES = 2048;
    private static final int SUFFIX_LETTERS = 3;
    private static final int EDGE = PRIORS + SUFFIXES;
    private static final int RARE = EDGE + 1;
    private static final Pattern DIGITS = Pattern.compile("\\d(?:[\\d,.]*\\d)?");

    private final byte[] forms;
    private final int[] starts;
    private final char[] rows;
    private final byte[] priors;

    /**
     * Takes the words in the order of their lower case.
     *
     * @param forms in ASCII, each with a line feed after it
     * @param rows each word's embedding
     * @param priors how often each has a capital inside a sentence, from 1 (never) to 7 (always)
     */
    public TaggerVocabulary(byte[] forms, char[] rows, byte[] priors) {
        this.forms = forms;
        this.rows = rows;
        this.priors = priors;
        starts = new int[rows.length + 1];
        int words = 0;
        for (int at = 0; at < forms.length && words < rows.length; at++) {
            if (forms[at] == '\n') {
                starts[++words] = at + 1;
            }
        }
        if (starts[rows.length] != forms.length
                || priors.length != rows.length
                || IntStream.range(0, priors.length).anyMatch(word -> priors[word] < 0 || priors[word] >= PRIORS)) {
            throw new IllegalArgumentException("the tagger's words do not fit their tables");
        }
    }

    /** Returns a word of lower case as it is written with a capital. */
    public String capitalised(String word) {
        int index = find(word);
        if (index >= 0) {
            return new String(forms, starts[index], starts[index + 1] - starts[index] - 1, US_ASCII);
        }
        return word.endsWith("'s") ? capitalised(word.substring(0, word.length() - 2)) + "'s" : withFirstCapital(word);
    }

    public static String withFirstCapital(String word) {
        return word.isEmpty()
                ? word
                : Character.toString(Character.toTitleCase(word.codePointAt(0)))
                        + word.substring(word.offsetByCodePoints(0, 1));
    }

    int size() {
        return rows.length;
    }

    /** Returns how many embeddings it needs. */
    int rowCount() {
        return 1
                + Math.max(
                        RARE,
                        IntStream.range(0, rows.length)
                                .map(word -> rows[word])
                                .max()
                                .orElse(0));
    }

    /** Returns the rows whose sum stands for a word. Of a numeral the tagger sees only the shape. */
    int[] features(String word) {
        String key = DIGITS.matcher(word.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> digits.group().length() == 4 ? "0000" : "0");
        int suffix = key.substring(Math.max(0, key.length() - SUFFIX_LETTERS)).hashCode() % SUFFIXES;
        int index = find(key);
        return new int[] {index < 0 ? RARE : rows[index], PRIORS + suffix, index < 0 ? 0 : priors[index]};
    }

    /** Returns the features of what lies before and after the text. */
    static int[] edge() {
        return new int[] {EDGE, PRIORS, 0};
    }

    static boolean alwaysHasCapital(int[] features) {
        return features[2] == PRIORS - 1;
    }

    private int find(String key) {
        int low = 0;
        int high = rows.length - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = compare(middle, key);
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order < 0 ? high : middle - 1;
        }
        return -1;
    }

    private int compare(int word, String key) {
        int length = starts[word + 1] - starts[word] - 1;
        for (int i = 0; i < Math.min(length, key.length()); i++) {
            int order = Character.toLowerCase((char) forms[starts[word] + i]) - key.charAt(i);
            if (order != 0) {
                return order;
            }
        }
        return length - key.length();
    }
}
