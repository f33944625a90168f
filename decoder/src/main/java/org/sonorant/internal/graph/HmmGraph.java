package org.sonorant.internal.graph;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.DeflatedLongs;

/**
 * The HMM states of every word, with common beginnings shared and phones in context across word boundaries.
 *
 * <p>A node is its offset in one array. Most nodes are tied states, which take a frame. A {@link #WORD} node names the
 * word just before its last phone, so that all words that end alike share the fan of right contexts. A
 * {@link #BOUNDARY} node ends a word or a pause and leads into the next words that fit its context. Every node has a
 * <em>branch</em>: the range of pronunciations that can still be reached, which the look-ahead is taken over.
 *
 * <p>A user's words lie in a second, small array, whose offsets go on from the first's. So many lists share one graph.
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

    /** No node, and no place in the table of junctions. */
    public static final int NONE = -1;

    private final long[] nodes;
    private final int start;
    private final int[] junctions;
    private final Leaves leaves;
    private final Sounds sounds;
    private final Addition added;

    /** For each leaf, the id of its word, and what a pause after that adds to a score. */
    record Leaves(int[] words, float[] pauseWeights) {}

    /** The nodes of added words, their junction or {@link #NONE} at each place, and their leaves' pause weights. */
    record Addition(long[] nodes, int[] junctions, float[] pauseWeights) {
        static final Addition EMPTY = new Addition(new long[0], new int[0], new float[0]);
    }

    /**
     * Takes nodes laid out in {@link NodeBits}: a header, and an arc for each successor. That has the successor's sound
     * and branch, so that one that is turned down need not be read. A word ends with its id and its weight, and a junction
     * with its place.
     *
     * @param junctions for each left phone and each first phone, the node by which words are entered
     */
    HmmGraph(long[] nodes, int start, int[] junctions, Leaves leaves, Sounds sounds) {
        this(nodes, start, junctions, leaves, sounds, Addition.EMPTY);
    }

    private HmmGraph(long[] nodes, int start, int[] junctions, Leaves leaves, Sounds sounds, Addition added) {
        this.added = added;
        this.nodes = nodes;
        this.start = start;
        this.junctions = junctions;
        this.leaves = leaves;
        this.sounds = sounds;
    }

    static HmmGraph readFrom(BinaryReader in) {
        return new HmmGraph(
                DeflatedLongs.read(in),
                in.readInt(),
                in.readInts(),
                new Leaves(in.readInts(), in.readFloats()),
                Sounds.readFrom(in));
    }

    void writeTo(BinaryWriter out) {
        DeflatedLongs.write(nodes, out);
        out.writeInt(start);
        out.writeInts(junctions);
        out.writeInts(leaves.words());
        out.writeFloats(leaves.pauseWeights());
        sounds.writeTo(out);
    }

    HmmGraph with(Addition words) {
        return new HmmGraph(nodes, start, junctions, leaves, sounds, words);
    }

    /** Returns the offset at which added nodes start. */
    int size() {
        return nodes.length;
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
        return NodeBits.sound(at(node));
    }

    public int branch(int node) {
        return NodeBits.branch(at(node));
    }

    /** Returns the word of a {@link #WORD} node. */
    public int word(int node) {
        return (int) detail(node);
    }

    /** Returns what the pronunciation of a {@link #WORD} node adds to a score. */
    public float weight(int node) {
        return Float.intBitsToFloat((int) (detail(node) >>> Integer.SIZE));
    }

    /** Returns what a pause adds to a score after a word, or after none if that is negative. */
    public float pauseWeight(int word) {
        float[] weights = leaves.pauseWeights();
        if (word >= weights.length) {
            return added.pauseWeights()[word - weights.length];
        }
        return word < 0 ? 0 : weights[word];
    }

    /** Returns the junction that leads into added words where a {@link #JUNCTION} leads into others, or {@link #NONE}. */
    public int addedBeside(int junction) {
        int place = added.junctions().length == 0 ? NONE : (int) detail(junction);
        return place == NONE ? NONE : added.junctions()[place];
    }

    /** Tells of a tied state whether an utterance may end in it. */
    public boolean canEnd(int node) {
        return (NodeBits.number(at(node)) & 1) != 0;
    }

    public int successorCount(int node) {
        return NodeBits.number(at(node)) >>> 1;
    }

    public int successor(int node, int index) {
        return NodeBits.number(at(node + 1 + index));
    }

    /** Returns what a path that takes a successor spends its next frame in. */
    public int sound(int node, int index) {
        return NodeBits.sound(at(node + 1 + index));
    }

    public int branch(int node, int index) {
        return NodeBits.branch(at(node + 1 + index));
    }

    public Sounds sounds() {
        return sounds;
    }

    private long detail(int node) {
        return at(node + 1 + successorCount(node));
    }

    private long at(int offset) {
        return offset < nodes.length ? nodes[offset] : added.nodes()[offset - nodes.length];
    }
}
