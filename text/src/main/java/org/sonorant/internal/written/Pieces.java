package org.sonorant.internal.written;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.sonorant.internal.numerals.Gap;
import org.sonorant.internal.numerals.Numeral;
import org.sonorant.internal.numerals.Numerals;

/** Cuts spoken words into pieces, without gap or overlap. Added words come first, then commands, then numerals. */
final class Pieces {
    private Pieces() {}

    static List<Piece> of(List<String> words, IntFunction<Gap> gapBefore, Spellings spellings, boolean dictation) {
        List<Piece> pieces = new ArrayList<>();
        int done = 0;
        for (int start = 0; start < words.size(); ) {
            List<Piece> fixed = spellings.at(words, start);
            if (fixed.isEmpty() && dictation) {
                fixed = Commands.at(words, start).stream().toList();
            }
            if (fixed.isEmpty()) {
                start++;
            } else {
                addPlain(words, gapBefore, done, start, spellings, pieces);
                pieces.addAll(fixed);
                done = fixed.get(fixed.size() - 1).end();
                start = done;
            }
        }
        addPlain(words, gapBefore, done, words.size(), spellings, pieces);
        return pieces;
    }

    private static void addPlain(
            List<String> words, IntFunction<Gap> gapBefore, int from, int to, Spellings spellings, List<Piece> pieces) {
        int done = from;
        for (Numeral numeral : Numerals.find(words.subList(from, to), index -> gapBefore.apply(from + index))) {
            addWords(words, done, from + numeral.start(), spellings, pieces);
            done = from + numeral.end();
            pieces.add(new Piece(from + numeral.start(), done, numeral.text(), Piece.Kind.NUMERAL));
        }
        addWords(words, done, to, spellings, pieces);
    }

    private static void addWords(List<String> words, int from, int to, Spellings spellings, List<Piece> pieces) {
        for (int index = from; index < to; index++) {
            String word = words.get(index);
            pieces.add(new Piece(
                    index, index + 1, word, spellings.isLowerCase(word) ? Piece.Kind.ADDED : Piece.Kind.WORD));
        }
    }
}
