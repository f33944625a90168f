package org.sonorant.internal.search;

import java.util.Arrays;

/** Narrows the beam in frames where too many paths are inside it (histogram pruning). */
final class Beam {
    private static final int BINS = 128;

    private final float widest;
    private final int maxPaths;
    private final int[] histogram = new int[BINS];

    Beam(float widest, int maxPaths) {
        this.widest = widest;
        this.maxPaths = maxPaths;
    }

    float width(Paths paths, float bestScore) {
        if (paths.size() <= maxPaths) {
            return widest;
        }
        Arrays.fill(histogram, 0);
        float binsPerNat = BINS / widest;
        for (int path = 0; path < paths.size(); path++) {
            int bin = (int) ((bestScore - paths.score(path)) * binsPerNat);
            if (bin < BINS) {
                histogram[bin]++;
            }
        }
        int bins = 0;
        for (int inside = 0; bins < BINS && inside < maxPaths; bins++) {
            inside += histogram[bins];
        }
        return bins / binsPerNat;
    }
}
