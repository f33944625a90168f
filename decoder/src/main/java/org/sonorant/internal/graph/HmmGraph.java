package org.sonorant.internal.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * The HMM states of every word, with common beginnings shared and phones in context across word boundaries.
 *
 * <p>A node is its offset in one array. Most nodes are tied states, which take a frame. A {@link #WORD} node names the
 * word just before its last phone, so that all words that end alike share the fan of right contexts. A
 * {@link #BOUNDARY} node ends a word or a pause and leads into the next words that fit its context. Every node has a
 * <em>branch</em>: the range of pronunciations that can still be reached, which the look-ahead is taken over.
 */
public final class HmmGraph {
    public static final int WORD = -1;
    public static final int BOUNDARY = -2;
    /** Leads into the words with one first phone, after one left phone. */
    public static final int JUNCTION = -3;
    /** Leads into a pause. */
    public static final int PAUSE = -4;

    /** The branch of all words. */
    public static final int ALL_WORDS = 0;

    static final int STATE = 0;
    static final int BRANCH = 1;
    static final int SUCCESSORS = 3;
    static final int HEADER = 4;
    static final int ARC_SOUND = 1;
    static final int ARC = 3;

    private final int[] nodes;
    private final int start;
    private final int[] junctions;
    private final Leaves leaves;
    private final Sounds sounds;

    /** For each leaf, the id of its word, and what a pause after that adds to a score. */
    record Leaves(int[] words, float[] pauseWeights) {
        Leaves plus(Leaves more) {
            float[] weights = Arrays.copyOf(pauseWeights, words.length + more.words.length);
            System.arraycopy(more.pauseWeights, 0, weights, words.length, more.words.length);
            return new Leaves(
                    IntStream.concat(Arrays.stream(words), Arrays.stream(more.words))
                            .toArray(),
                    weights);
        }
    }

    /**
     * Takes nodes laid out as: kind or tied state, branch, detail, number of successors, and each successor with its
     * sound and branch, so that one that is turned down need not be read. A word has one successor, and then its weight.
     *
     * @param junctions for each left phone and each first phone, the node by which words are entered
     */
    HmmGraph(int[] nodes, int start, int[] junctions, Leaves leaves, Sounds sounds) {
        this.nodes = nodes;
        this.start = start;
        this.junctions = junctions;
        this.leaves = leaves;
        this.sounds = sounds;
    }

    static HmmGraph readFrom(BinaryReader in) {
        return new HmmGraph(
                in.readInts(),
                in.readInt(),
                in.readInts(),
                new Leaves(in.readInts(), in.readFloats()),
                Sounds.readFrom(in));
    }

    void writeTo(BinaryWriter out) {
        out.writeInts(nodes);
        out.writeInt(start);
        out.writeInts(junctions);
        out.writeInts(leaves.words());
        out.writeFloats(leaves.pauseWeights());
        sounds.writeTo(out);
    }

    int[] nodes() {
        return nodes;
    }

    int[] junctions() {
        return junctions;
    }

    Leaves leaves() {
        return leaves;
    }

    /** Returns the boundary after silence, where an utterance starts. */
    public int start() {
        return start;
    }

    /** Returns a node's tied state, or its negative kind. */
    public int state(int node) {
        return nodes[node + STATE];
    }

    public int branch(int node) {
        return nodes[node + BRANCH];
    }

    /** Returns the word of a {@link #WORD} node. */
    public int word(int node) {
        return nodes[node + 2];
    }

    /** Returns what the pronunciation of a {@link #WORD} node adds to a score. */
    public float weight(int node) {
        return Float.intBitsToFloat(nodes[node + HEADER + ARC]);
    }

    /** Returns what a pause adds to a score after a word, or after none if that is negative. */
    public float pauseWeight(int word) {
        return word < 0 ? 0 : leaves.pauseWeights()[word];
    }

    /** Tells of a tied state whether an utterance may end in it. */
    public boolean canEnd(int node) {
        return nodes[node + 2] != 0;
    }

    public int successorCount(int node) {
        return nodes[node + SUCCESSORS];
    }

    public int successor(int node, int index) {
        return nodes[node + HEADER + ARC * index];
    }

    /** Returns what a path that takes a successor spends its next frame in. */
    public int sound(int node, int index) {
        return nodes[node + HEADER + ARC * index + ARC_SOUND];
    }

    public int branch(int node, int index) {
        return nodes[node + HEADER + ARC * index + 2];
    }

    public Sounds sounds() {
        return sounds;
    }
}
