package org.sonorant.internal.language;

/** Sorts distinct word ids without comparing them: a bit for each id, under two levels that say where bits are set. */
final class IdQueue {
    private final long[] ids;
    private final long[] blocks;
    private final long[] top;

    /** Makes an empty one for the ids below a count. */
    IdQueue(int count) {
        ids = new long[count / Long.SIZE + 1];
        blocks = new long[ids.length / Long.SIZE + 1];
        top = new long[blocks.length / Long.SIZE + 1];
    }

    void add(int id) {
        ids[id >>> 6] |= 1L << id;
        blocks[id >>> 12] |= 1L << (id >>> 6);
        top[id >>> 18] |= 1L << (id >>> 12);
    }

    /** Removes the lowest id, of which there must be one. */
    int takeLowest() {
        int high = 0;
        while (top[high] == 0) {
            high++;
        }
        int middle = lowestOf(top, high);
        int low = lowestOf(blocks, middle);
        int id = lowestOf(ids, low);
        ids[low] &= ids[low] - 1;
        blocks[middle] &= blocks[middle] - oneIfEmpty(ids[low]);
        top[high] &= top[high] - oneIfEmpty(blocks[middle]);
        return id;
    }

    private static int lowestOf(long[] level, int index) {
        return index * Long.SIZE + Long.numberOfTrailingZeros(level[index]);
    }

    /** Takes no branch, as the processor could not predict it. */
    private static int oneIfEmpty(long bits) {
        return Long.numberOfTrailingZeros(bits) / Long.SIZE;
    }
}
