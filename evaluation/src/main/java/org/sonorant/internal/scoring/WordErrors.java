package org.sonorant.internal.scoring;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The errors of one transcript, or the sum over many. */
public record WordErrors(int referenceWords, int substitutions, int deletions, int insertions) {
    public static final WordErrors NONE = new WordErrors(0, 0, 0, 0);

    // These are sclite's costs. They sometimes choose an alignment with more errors than the edit distance has.
    private static final int SUBSTITUTION_COST = 4;
    private static final int GAP_COST = 3;

    /** Aligns two transcripts as {@code sclite} does, ties included. Memory grows only with the hypothesis. */
    public static WordErrors between(List<String> reference, List<String> hypothesis) {
        String[] heard = hypothesis.toArray(String[]::new);
        int[] costs = new int[heard.length + 1];
        int[] substitutions = new int[heard.length + 1];
        for (int i = 0; i < costs.length; i++) {
            costs[i] = i * GAP_COST;
        }
        for (String said : reference) {
            extendRow(said, heard, costs, substitutions);
        }
        int substituted = substitutions[heard.length];
        int gaps = (costs[heard.length] - substituted * SUBSTITUTION_COST) / GAP_COST;
        int deletions = (gaps + reference.size() - heard.length) / 2;
        return new WordErrors(reference.size(), substituted, deletions, gaps - deletions);
    }

    /** Returns which words of a short hypothesis are right in the cheapest alignment. */
    public static BitSet rightWords(List<String> reference, List<String> hypothesis) {
        int[] matches = matches(reference, hypothesis);
        BitSet right = new BitSet();
        IntStream.range(0, matches.length).filter(word -> matches[word] >= 0).forEach(right::set);
        return right;
    }

    /** Returns, for each word of a short hypothesis, which word of the reference it rightly is, or -1. */
    public static int[] matches(List<String> reference, List<String> hypothesis) {
        String[] heard = hypothesis.toArray(String[]::new);
        int[][] costs = new int[reference.size() + 1][];
        costs[0] = IntStream.rangeClosed(0, heard.length)
                .map(gaps -> gaps * GAP_COST)
                .toArray();
        for (int said = 0; said < reference.size(); said++) {
            costs[said + 1] = costs[said].clone();
            extendRow(reference.get(said), heard, costs[said + 1], new int[heard.length + 1]);
        }
        int[] matches = IntStream.generate(() -> -1).limit(heard.length).toArray();
        for (int said = reference.size(), word = heard.length; said > 0 && word > 0; ) {
            boolean same = reference.get(said - 1).equals(heard[word - 1]);
            if (costs[said][word] == costs[said - 1][word - 1] + (same ? 0 : SUBSTITUTION_COST)) {
                said--;
                matches[--word] = same ? said : -1;
            } else if (costs[said][word] == costs[said][word - 1] + GAP_COST) {
                word--;
            } else {
                said--;
            }
        }
        return matches;
    }

    public WordErrors plus(WordErrors other) {
        return new WordErrors(
                referenceWords + other.referenceWords,
                substitutions + other.substitutions,
                deletions + other.deletions,
                insertions + other.insertions);
    }

    public int errors() {
        return substitutions + deletions + insertions;
    }

    /** Returns the errors for each reference word. An empty reference counts as one word, so the rate is finite. */
    public double rate() {
        return (double) errors() / Math.max(referenceWords, 1);
    }

    private static void extendRow(String said, String[] heard, int[] costs, int[] substitutions) {
        int diagonalCost = costs[0];
        int diagonalSubstitutions = 0;
        costs[0] += GAP_COST;
        for (int i = 1; i < costs.length; i++) {
            int wrong = said.equals(heard[i - 1]) ? 0 : 1;
            int pairing = diagonalCost + wrong * SUBSTITUTION_COST;
            int pairedSubstitutions = diagonalSubstitutions + wrong;
            int deleting = costs[i] + GAP_COST;
            int inserting = costs[i - 1] + GAP_COST;
            diagonalCost = costs[i];
            diagonalSubstitutions = substitutions[i];
            costs[i] = Math.min(pairing, Math.min(deleting, inserting));
            if (costs[i] == pairing) {
                substitutions[i] = pairedSubstitutions;
            } else if (costs[i] == inserting) {
                substitutions[i] = substitutions[i - 1];
            }
        }
    }
}
