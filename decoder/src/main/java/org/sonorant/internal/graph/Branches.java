package org.sonorant.internal.graph;

import java.util.List;

/**
 * Numbers the distinct ranges of leaves in the prefix tree. The branches that one branch splits into are a
 * <em>family</em>: they have consecutive numbers, and the first names the family.
 */
final class Branches {
    private final Ints starts = new Ints();
    private final Ints ends = new Ints();
    private final Ints families = new Ints();

    /** Adds ranges of leaves, each as its start and end, and returns their family. */
    int addFamily(List<int[]> ranges) {
        int family = count();
        for (int[] range : ranges) {
            starts.add(range[0]);
            ends.add(range[1]);
            families.add(family);
        }
        return family;
    }

    int count() {
        return starts.size();
    }

    int start(int branch) {
        return starts.get(branch);
    }

    int end(int branch) {
        return ends.get(branch);
    }

    int family(int branch) {
        return families.get(branch);
    }
}
