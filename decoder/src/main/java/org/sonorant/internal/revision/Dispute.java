package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.Word;
import org.sonorant.internal.numerals.Numerals;

/** A place where the passes differ: the second pass's words from {@code from} up to {@code to}, and the first pass's. */
record Dispute(int from, int to, List<Word> firstPass) {
    /** Returns what lies between the words on which they agree, in order. */
    static List<Dispute> between(List<Heard> aligned, List<Word> firstPass) {
        List<Dispute> disputes = new ArrayList<>();
        int from = 0;
        int next = 0;
        for (int at = 0; at <= aligned.size(); at++) {
            int same = at == aligned.size() ? firstPass.size() : partner(aligned.get(at), firstPass, next);
            if (same >= 0) {
                if (from < at || next < same) {
                    disputes.add(new Dispute(from, at, firstPass.subList(next, same)));
                }
                from = at + 1;
                next = same + 1;
            }
        }
        return disputes;
    }

    /** Returns the words as they are if the first pass is right here. */
    List<Heard> conceded(List<Heard> words) {
        return Heard.replaced(words, from, to, firstPass);
    }

    /** Returns the second pass's side. */
    List<Heard> in(List<Heard> words) {
        return words.subList(from, to);
    }

    boolean isOneSided() {
        return from == to || firstPass.isEmpty();
    }

    /** Tells whether most of the first pass's words are likely to be wrong. */
    boolean isDoubtful() {
        return 2 * firstPass.stream().mapToDouble(Word::confidence).sum() < firstPass.size();
    }

    /** Tells whether the second pass would change a number of the first's, or lengthen one, or add one. */
    boolean touchesNumber(List<Heard> words) {
        Stream<String> atStake = firstPass.isEmpty()
                ? words.subList(Math.max(0, from - 1), to).stream().map(Heard::text)
                : firstPass.stream().map(Word::text);
        return atStake.anyMatch(Numerals::isNumberWord);
    }

    private static int partner(Heard word, List<Word> firstPass, int from) {
        return IntStream.range(from, firstPass.size())
                .filter(other -> word.agreesWith(firstPass.get(other)))
                .findFirst()
                .orElse(-1);
    }
}
