package org.sonorant.internal.language;

import java.util.function.IntPredicate;

/** A bit vector that counts the set bits before a place at once, so that what belongs to them needs no pointers. */
final class RankedBits {
    private final long[] blocks;
    private final int[] setBeforeBlock;

    /** Bits beyond the blocks are clear. */
    RankedBits(long[] blocks) {
        this.blocks = blocks;
        setBeforeBlock = new int[blocks.length];
        for (int block = 1; block < blocks.length; block++) {
            setBeforeBlock[block] = setBeforeBlock[block - 1] + Long.bitCount(blocks[block - 1]);
        }
    }

    static RankedBits of(int size, IntPredicate isSet) {
        long[] blocks = new long[size / Long.SIZE + 1];
        for (int place = 0; place < size; place++) {
            blocks[place >>> 6] |= (isSet.test(place) ? 1L : 0) << place;
        }
        return new RankedBits(blocks);
    }

    long[] blocks() {
        return blocks;
    }

    boolean isSet(int place) {
        return place >>> 6 < blocks.length && (blocks[place >>> 6] >>> place & 1) != 0;
    }

    /** Returns how many set bits come before one that is set. */
    int rank(int place) {
        return setBeforeBlock[place >>> 6] + Long.bitCount(blocks[place >>> 6] & ((1L << place) - 1));
    }
}
