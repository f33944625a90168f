package org.sonorant.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The lexical prefix tree: words that begin with the same phones share those phones' nodes. The vocabulary has sorted the
 * pronunciations, the <em>leaves</em>, so the words below any node are a range of them.
 */
final class PrefixTree {
    /** A phone of the tree. The leaves from {@code firstLeaf} to {@code endedLeaves} end in it. */
    private record Prefix(int phone, int branch, int firstLeaf, int endedLeaves, List<RightContext> next) {}

    private final Vocabulary vocabulary;
    private final Triphones triphones;
    private final NodeWriter nodes;
    private final List<int[]> rangesOfFirstPhones = new ArrayList<>();
    private final Branches branches;
    private final int[] leafBranches;

    PrefixTree(Vocabulary vocabulary, int phoneCount, Triphones triphones, NodeWriter nodes, int takenBranches) {
        this.vocabulary = vocabulary;
        this.triphones = triphones;
        this.nodes = nodes;
        for (int phone = Lexicon.FIRST_SPOKEN_PHONE; phone < phoneCount; phone++) {
            rangesOfFirstPhones.add(new int[2]);
        }
        for (int[] range : groups(0, vocabulary.leafCount(), 0)) {
            rangesOfFirstPhones.set(vocabulary.phone(range[0], 0) - Lexicon.FIRST_SPOKEN_PHONE, range);
        }
        branches = new Branches(
                Stream.concat(Stream.of(new int[] {0, vocabulary.leafCount()}), rangesOfFirstPhones.stream())
                        .toList(),
                takenBranches);
        leafBranches = new int[vocabulary.leafCount()];
    }

    /** Returns the branch of all words with a first phone, which is the same in every tree. */
    static int branchOf(int firstPhone) {
        return HmmGraph.ALL_WORDS + 1 + firstPhone - Lexicon.FIRST_SPOKEN_PHONE;
    }

    /** Returns the branches, once all words are written. */
    Branches branches() {
        return branches;
    }

    /**
     * Writes the words with a first phone, from their second phone on. The result writes that first phone after a given
     * left phone, and returns the nodes that start it.
     */
    IntFunction<Ints> wordsStartingWith(int phone) {
        int[] range = rangesOfFirstPhones.get(phone - Lexicon.FIRST_SPOKEN_PHONE);
        if (range[0] == range[1]) {
            return left -> new Ints();
        }
        Prefix first = prefix(range, 0, branchOf(phone));
        return left -> startsOf(left, first, true);
    }

    /** Writes all that follows the phone at a depth, which a range of leaves has in common. */
    private Prefix prefix(int[] range, int depth, int branch) {
        int phone = vocabulary.phone(range[0], depth);
        List<int[]> parts = new ArrayList<>(2);
        int ended = range[0];
        for (; ended < range[1] && vocabulary.length(ended) == depth + 1; ended++) {
            parts.add(new int[] {ended, ended + 1});
        }
        parts.addAll(groups(ended, range[1], depth + 1));
        // A range that does not split keeps its branch, so that a path looks ahead only where its words change.
        int firstPart = parts.size() == 1 ? branch : branches.addAll(parts);
        List<RightContext> next = new ArrayList<>(2);
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i)[0] < ended) {
                leafBranches[parts.get(i)[0]] = firstPart + i;
            } else {
                Prefix child = prefix(parts.get(i), depth + 1, firstPart + i);
                next.add(new RightContext(child.phone(), child.branch(), startsOf(phone, child, false)));
            }
        }
        return new Prefix(phone, branch, range[0], ended, next);
    }

    /** Writes a prefix's phone after a left phone, and the words that end in it. Returns the nodes that start them. */
    private Ints startsOf(int left, Prefix prefix, boolean first) {
        WordPosition position = first ? WordPosition.FIRST : WordPosition.INSIDE;
        Ints starts = triphones.withinWord(left, prefix.phone(), position, prefix.branch(), prefix.next());
        for (int leaf = prefix.firstLeaf(); leaf < prefix.endedLeaves(); leaf++) {
            int lastPhone = triphones.endingWord(left, prefix.phone(), first ? WordPosition.ALONE : WordPosition.LAST);
            starts.add(nodes.word(vocabulary.word(leaf), vocabulary.weight(leaf), leafBranches[leaf], lastPhone));
        }
        return starts;
    }

    /** Splits a range of leaves by their phone at one depth. */
    private List<int[]> groups(int from, int to, int depth) {
        List<int[]> groups = new ArrayList<>(2);
        for (int first = from, end = from; first < to; first = end) {
            while (end < to && vocabulary.phone(end, depth) == vocabulary.phone(first, depth)) {
                end++;
            }
            groups.add(new int[] {first, end});
        }
        return groups;
    }
}
