package org.sonorant.internal.language;

import static org.sonorant.internal.language.PackedNgrams.ROOT;

import java.util.List;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/** An n-gram in the fewest bits that still allow a search to look anything up, since it is most of the memory. */
public final class CompactNgram extends BackoffNgram {
    /**
     * The arcs, from the shortest histories to the longest.
     *
     * @param values each arc's word, above the place of its probability in the codebook of its order
     * @param orderStarts the first arc of each order
     */
    record Arcs(PackedInts values, int[] orderStarts) {}

    /**
     * The states.
     *
     * @param predictEnd a bit for each state, set if its sentence end does not back off
     * @param endCodes the codes of those sentence ends
     */
    record States(
            int count,
            PackedInts firstArcs,
            PackedInts backoffStates,
            PackedInts backoffCodes,
            RankedBits predictEnd,
            PackedInts endCodes) {}

    private final WordList words;
    private final float[] probabilities;
    private final float[] backoffs;
    private final Arcs arcs;
    private final States states;

    CompactNgram(WordList words, float[] probabilities, float[] backoffs, long[] opensState, Arcs arcs, States states) {
        super(opensState);
        this.words = words;
        this.probabilities = probabilities;
        this.backoffs = backoffs;
        this.arcs = arcs;
        this.states = states;
    }

    /** Reads what {@link #writeTo} wrote, unchecked. */
    public static CompactNgram readFrom(BinaryReader in) {
        return new CompactNgram(
                WordList.readFrom(in),
                in.readFloats(),
                in.readFloats(),
                in.readLongs(),
                new Arcs(PackedInts.readFrom(in), in.readInts()),
                new States(
                        in.readInt(),
                        PackedInts.readFrom(in),
                        PackedInts.readFrom(in),
                        PackedInts.readFrom(in),
                        new RankedBits(in.readLongs()),
                        PackedInts.readFrom(in)));
    }

    /** Writes the arrays as they are in memory, for a cache: larger than a model's file, and far quicker to read. */
    public void writeTo(BinaryWriter out) {
        words.writeTo(out);
        out.writeFloats(probabilities);
        out.writeFloats(backoffs);
        out.writeLongs(opensState.blocks());
        arcs.values().writeTo(out);
        out.writeInts(arcs.orderStarts());
        out.writeInt(states.count());
        states.firstArcs().writeTo(out);
        states.backoffStates().writeTo(out);
        states.backoffCodes().writeTo(out);
        out.writeLongs(states.predictEnd().blocks());
        states.endCodes().writeTo(out);
    }

    @Override
    public List<String> words() {
        return words;
    }

    @Override
    public int stateCount() {
        return states.count();
    }

    @Override
    public int backoffState(int state) {
        return state == ROOT ? NONE : states.backoffStates().get(state);
    }

    @Override
    public float backoffWeight(int state) {
        return backoffs[states.backoffCodes().get(state)];
    }

    @Override
    public int firstArc(int state) {
        return states.firstArcs().get(state);
    }

    @Override
    public int arcWord(int arc) {
        return arcs.values().get(arc) >>> Codebook.BITS;
    }

    @Override
    public float arcLogProbability(int arc) {
        int codebook = 0;
        while (codebook + 1 < arcs.orderStarts().length && arc >= arcs.orderStarts()[codebook + 1]) {
            codebook++;
        }
        return probabilities[codebook << Codebook.BITS | (arcs.values().get(arc) & (Codebook.SIZE - 1))];
    }

    @Override
    boolean predictsEnd(int state) {
        return states.predictEnd().isSet(state);
    }

    @Override
    float ownEndLogProbability(int state) {
        return probabilities[states.endCodes().get(states.predictEnd().rank(state))];
    }
}
