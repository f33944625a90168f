package org.sonorant.internal.graph;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * Builds the search graph: a loop from the end of any word, through a junction and the prefix tree, to the end of the
 * next. There is a junction for each pair of a last phone and a first phone, so that triphones hold across words.
 *
 * <p>{@link PrefixTree} shares the words' beginnings, {@link Triphones} turns each phone into tied states, and
 * {@link NodeWriter} lays the nodes out. All work from the ends of words backwards, so that a node's successors exist
 * before it.
 */
final class HmmGraphBuilder {
    /** A graph, and the ranges of words that its nodes look ahead over. */
    record Built(HmmGraph graph, Branches branches) {}

    /** Takes the nodes that start the words with one first phone, after the left phone of a junction's place. */
    private interface Entrances {
        void accept(int place, int firstPhone, Ints starts);
    }

    private final int phoneCount;
    private final NodeWriter nodes;
    private final Triphones triphones;
    private final PrefixTree tree;

    private HmmGraphBuilder(Vocabulary vocabulary, StateTying tying, NodeWriter nodes, int takenBranches) {
        this.nodes = nodes;
        phoneCount = tying.phoneCount();
        triphones = new Triphones(tying, nodes);
        tree = new PrefixTree(vocabulary, phoneCount, triphones, nodes, takenBranches);
    }

    static Built build(Vocabulary vocabulary, StateTying tying) {
        return new HmmGraphBuilder(vocabulary, tying, new NodeWriter(tying, 0), 0).buildLoop(vocabulary.leaves());
    }

    /** Returns a graph with further words, whose branches are numbered after the ones that it has taken. */
    static Built extend(HmmGraph base, int takenBranches, Vocabulary added, StateTying tying) {
        return new HmmGraphBuilder(added, tying, new NodeWriter(tying, base.size()), takenBranches)
                .joinTo(base, added.leaves());
    }

    private Built buildLoop(HmmGraph.Leaves leaves) {
        int start = triphones.boundaryAfterSilence();
        int[] junctions = junctionsInto(triphones.pauseBefore(start));
        forEachEntrance(
                (place, phone, starts) -> junctions[place] = nodes.junction(place, PrefixTree.branchOf(phone), starts));
        return new Built(
                new HmmGraph(nodes.closeLoops(junctions), start, junctions, leaves, nodes.sounds()), tree.branches());
    }

    /** Added words end in the base's junctions. The search finds their own junctions by the places of those. */
    private Built joinTo(HmmGraph base, HmmGraph.Leaves leaves) {
        int[] junctions = new int[base.junctions().length];
        Arrays.fill(junctions, HmmGraph.NONE);
        forEachEntrance((place, phone, starts) -> {
            if (starts.size() > 0) {
                junctions[place] = nodes.junction(HmmGraph.NONE, PrefixTree.branchOf(phone), starts);
            }
        });
        return new Built(
                base.with(new HmmGraph.Addition(nodes.closeLoops(base.junctions()), junctions, leaves.pauseWeights())),
                tree.branches());
    }

    /** Returns a table of junctions in which silence leads into the pause, after any phone. */
    private int[] junctionsInto(int pause) {
        int[] junctions = new int[phoneCount * phoneCount];
        for (int left = 0; left < phoneCount; left++) {
            junctions[nodes.placeOf(left, Lexicon.SILENCE)] = pause;
        }
        return junctions;
    }

    /** A phone that starts no word has its junctions too, so that words can be added later. */
    private void forEachEntrance(Entrances entrances) {
        for (int phone = Lexicon.FIRST_SPOKEN_PHONE; phone < phoneCount; phone++) {
            IntFunction<Ints> startsAfter = tree.wordsStartingWith(phone);
            for (int left = 0; left < phoneCount; left++) {
                if (left != Lexicon.UNKNOWN_SPEECH) {
                    entrances.accept(nodes.placeOf(left, phone), phone, startsAfter.apply(left));
                }
            }
        }
    }
}
