package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sonorant.Word;
import org.sonorant.internal.numerals.Numerals;

/** A place where the passes differ: the second pass's words from {@code from} up to {@code to}, and the first pass's. */
record Dispute(int from, int to, List<Word> firstPass) {
    private static final int AT_THE_SAME_TIME = 3;

    /** Returns what lies between the words on which they agree, in order. */
    static List<Dispute> between(List<Heard> aligned, List<Word> firstPass) {
        int[][] agreement = agreement(aligned, firstPass);
        List<Dispute> disputes = new ArrayList<>();
        int from = 0;
        int next = 0;
        for (int at = 0, other = 0; at < aligned.size() && other < firstPass.size(); ) {
            if (agreement[at][other] == agreement[at + 1][other]) {
                at++;
            } else if (agreement[at][other] == agreement[at][other + 1]) {
                other++;
            } else {
                disputes.add(new Dispute(from, at, firstPass.subList(next, other)));
                from = ++at;
                next = ++other;
            }
        }
        disputes.add(new Dispute(from, aligned.size(), firstPass.subList(next, firstPass.size())));
        disputes.removeIf(dispute -> dispute.from == dispute.to && dispute.firstPass.isEmpty());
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

    /**
     * Returns the weight of the longest common subsequence from each pair of places on. A word at another time counts too,
     * as a text that skips some speech is aligned across it.
     */
    private static int[][] agreement(List<Heard> aligned, List<Word> firstPass) {
        int[][] most = new int[aligned.size() + 1][firstPass.size() + 1];
        for (int at = aligned.size() - 1; at >= 0; at--) {
            for (int other = firstPass.size() - 1; other >= 0; other--) {
                Heard word = aligned.get(at);
                int weight = word.agreesWith(firstPass.get(other))
                        ? AT_THE_SAME_TIME
                        : word.text().equals(firstPass.get(other).text()) ? 1 : 0;
                most[at][other] =
                        Math.max(most[at + 1][other + 1] + weight, Math.max(most[at + 1][other], most[at][other + 1]));
            }
        }
        return most;
    }
}
