package org.sonorant.internal.language;

import static org.sonorant.internal.language.BitWriter.bitLength;
import static org.sonorant.internal.language.PackedNgrams.CODE_BITS;
import static org.sonorant.internal.language.PackedNgrams.FIRST_OPENED_STATE;
import static org.sonorant.internal.language.PackedNgrams.NO_END;
import static org.sonorant.internal.language.PackedNgrams.ROOT;
import static org.sonorant.internal.language.PackedNgrams.SENTENCE_START;

import java.util.List;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * The body of a binary n-gram file; {@code docs/building/language-model.md} has the layout. Words are stored as gaps. How large
 * a gap will be is told well by the word before it and the number of arcs still to come, so these choose its scale.
 */
final class NgramCodec {
    private static final int SCALES = bitLength(NgramModel.MAX_WORDS) + 1;

    private final PackedNgrams packed;
    private final byte[] scales;
    private final BitReader bits;
    private int openedStates = FIRST_OPENED_STATE;

    private NgramCodec(PackedNgrams packed, byte[] scales, BitReader bits) {
        this.packed = packed;
        this.scales = scales;
        this.bits = bits;
    }

    static void write(PackedNgrams packed, BinaryWriter out) {
        byte[] scales = bestScales(packed);
        BitWriter bits = new BitWriter();
        for (int state = 0; state < packed.stateCount(); state++) {
            writeState(packed, state, scales, bits);
        }
        out.writeStrings(packed.words());
        out.writeFloats(packed.probabilities());
        out.writeFloats(packed.backoffs());
        out.writeBytes(scales);
        out.writeInt(packed.stateCount());
        out.writeInt(packed.arcs().length);
        out.writeBytes(bits.finish());
    }

    static PackedNgrams read(BinaryReader in) {
        List<String> words = WordList.of(in.readEach(in::readString));
        float[] probabilities = in.readFloats();
        float[] backoffs = in.readFloats();
        byte[] scales = in.readBytes();
        int stateCount = in.readCount(1);
        int arcCount = in.readCount(1);
        PackedNgrams packed = new PackedNgrams(
                words,
                probabilities,
                backoffs,
                new int[stateCount + 1],
                new int[arcCount],
                PackedNgrams.bitsFor(arcCount),
                new char[stateCount],
                new char[stateCount]);
        check(packed.order() >= 1 && packed.order() <= NgramModel.MAX_ORDER && words.size() <= NgramModel.MAX_WORDS);
        check(backoffs.length == Math.max(packed.order(), 2) * Codebook.SIZE);
        new NgramCodec(packed, scales, new BitReader(in.readBytes())).readStates();
        return packed;
    }

    private static void writeState(PackedNgrams packed, int state, byte[] scales, BitWriter bits) {
        int end = packed.firstArcs()[state + 1];
        boolean predictsEnd = packed.endCodes()[state] != NO_END;
        boolean mayOpen = packed.historyLength(state) + 1 < packed.order();
        bits.write(packed.backoffCodes()[state], Codebook.BITS);
        bits.write(predictsEnd ? 1 : 0, 1);
        bits.write(packed.endCodes()[state], predictsEnd ? Codebook.BITS : 0);
        bits.writeGolomb(end - packed.firstArcs()[state], 1);
        for (int arc = packed.firstArcs()[state], lowest = 0; arc < end; arc++) {
            bits.writeGolomb(packed.word(arc) - lowest, scales[context(lowest, end - arc)]);
            bits.write(packed.arcs()[arc], Codebook.BITS);
            bits.write(packed.opens(arc) ? 1 : 0, mayOpen ? 1 : 0);
            lowest = packed.word(arc) + 1;
        }
    }

    private void readStates() {
        int historyLength = 0;
        int firstLongerState = SENTENCE_START;
        for (int state = 0; state < packed.stateCount(); state++) {
            if (state == firstLongerState) {
                historyLength++;
                firstLongerState = openedStates;
            }
            readState(state, historyLength);
        }
        check(openedStates == packed.stateCount() && packed.firstArcs()[openedStates] == packed.arcs().length);
        check(packed.firstArcs()[SENTENCE_START] == packed.words().size() && packed.endCodes()[ROOT] != NO_END);
    }

    private void readState(int state, int historyLength) {
        int base = historyLength * Codebook.SIZE;
        int tailBits = Codebook.BITS + (historyLength + 1 < packed.order() ? 1 : 0);
        packed.backoffCodes()[state] = (char) (base + bits.read(Codebook.BITS));
        packed.endCodes()[state] = bits.read(1) == 1 ? (char) (base + bits.read(Codebook.BITS)) : NO_END;
        int end = packed.firstArcs()[state] + bits.readGolomb(1);
        packed.firstArcs()[state + 1] = end;
        int[] arcs = packed.arcs();
        long[] opensState = packed.opensState();
        int lowest = 0;
        for (int arc = packed.firstArcs()[state]; arc < end; arc++) {
            int word = lowest + bits.readGolomb(scales[context(lowest, end - arc)]);
            int tail = bits.read(tailBits);
            int opens = tail >>> Codebook.BITS;
            arcs[arc] = word << CODE_BITS | base | (tail & (Codebook.SIZE - 1));
            opensState[arc >>> 6] |= (long) opens << arc;
            openedStates += opens;
            lowest = word + 1;
        }
        check(state < openedStates && lowest <= packed.words().size());
    }

    private static byte[] bestScales(PackedNgrams packed) {
        long[][] lengths = new long[SCALES * SCALES][SCALES];
        for (int state = 0; state < packed.stateCount(); state++) {
            int end = packed.firstArcs()[state + 1];
            for (int arc = packed.firstArcs()[state], lowest = 0; arc < end; arc++) {
                long[] byScale = lengths[context(lowest, end - arc)];
                for (int scale = 0; scale < SCALES; scale++) {
                    byScale[scale] += BitWriter.golombLength(packed.word(arc) - lowest, scale);
                }
                lowest = packed.word(arc) + 1;
            }
        }
        byte[] best = new byte[lengths.length];
        for (int context = 0; context < best.length; context++) {
            for (byte scale = 1; scale < SCALES; scale++) {
                if (lengths[context][scale] < lengths[context][best[context]]) {
                    best[context] = scale;
                }
            }
        }
        return best;
    }

    private static int context(int lowestWord, int arcsLeft) {
        return bitLength(lowestWord) * SCALES + bitLength(arcsLeft);
    }

    private static void check(boolean consistent) {
        if (!consistent) {
            throw new IllegalArgumentException("its n-grams are inconsistent");
        }
    }
}
