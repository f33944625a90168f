package org.sonorant.internal.parakeet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonorant.internal.checkpoint.JsonObject;

/** The pieces of words that CTC's labels stand for. One that starts a word starts with a space, and the blank comes last. */
public final class Vocabulary {
    private final String[] pieces;
    private final Map<String, Integer> labels = new HashMap<>();
    private final int longestPiece;

    public Vocabulary(String... pieces) {
        this.pieces = pieces.clone();
        for (int label = 0; label < pieces.length; label++) {
            labels.put(pieces[label], label);
        }
        longestPiece = Arrays.stream(pieces).mapToInt(String::length).max().orElse(0);
    }

    /** Takes {@code tokenizer.json}. A special token, such as that for an unknown letter, spells nothing. */
    static Vocabulary of(JsonObject tokenizer, int blank) {
        JsonObject ids = tokenizer.object("model").object("vocab");
        String[] pieces = new String[blank];
        Arrays.fill(pieces, "");
        for (String token : ids.names()) {
            if (ids.number(token) < blank && !token.startsWith("<")) {
                pieces[ids.number(token)] = token.replace('\u2581', ' ');
            }
        }
        return new Vocabulary(pieces);
    }

    public int blank() {
        return pieces.length;
    }

    String piece(int label) {
        return pieces[label];
    }

    /** Returns the labels of the pieces that a text has just before a place. */
    int[] endingAt(String text, int end) {
        return IntStream.range(Math.max(0, end - longestPiece), end)
                .map(start -> labels.getOrDefault(text.substring(start, end), -1))
                .filter(label -> label >= 0)
                .toArray();
    }

    /** Leaves out the letters that it lacks. */
    String spellable(String text) {
        StringBuilder known = new StringBuilder();
        text.chars()
                .filter(letter -> labels.containsKey(Character.toString(letter)))
                .forEach(known::appendCodePoint);
        return known.toString();
    }
}
