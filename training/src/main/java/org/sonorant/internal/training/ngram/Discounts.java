package org.sonorant.internal.training.ngram;

/** What modified Kneser-Ney takes from counts of one, two, and three or more. */
record Discounts(double one, double two, double more) {
    /** For texts so small or so repetitive that their counts of counts give no usable estimate. */
    private static final Discounts FALLBACK = new Discounts(0.5, 1, 1.5);

    static Discounts estimate(int[] counts) {
        long[] having = new long[5];
        for (int count : counts) {
            if (count > 0 && count < having.length) {
                having[count]++;
            }
        }
        double y = having[1] / (having[1] + 2.0 * having[2]);
        double[] discounts = new double[4];
        for (int count = 1; count <= 3; count++) {
            discounts[count] = count - (count + 1) * y * having[count + 1] / having[count];
            boolean usable = discounts[count] > 0 && discounts[count] < count;
            if (!usable) {
                return FALLBACK;
            }
        }
        return new Discounts(discounts[1], discounts[2], discounts[3]);
    }

    /** Returns what is left of a count. */
    double apply(int count) {
        return count == 0 ? 0 : count - (count == 1 ? one : count == 2 ? two : more);
    }
}
