package org.sonorant.internal.search;

import java.util.Arrays;
import org.sonorant.internal.acoustic.PathFilter;

/**
 * Leaves one path in each place: with the best one's score and words, and the hidden states of all, weighted by their
 * posteriors (Ma 2000, section 5.4.6).
 */
abstract class MergingPolicy extends FilteringPolicy {
    // The summed probability of what was merged into a path, in units of its own.
    private float[] masses = new float[1 << 10];

    MergingPolicy(PathFilter filter, float acousticScale) {
        super(filter, acousticScale);
    }

    /** Merges the arriving path into its place, and returns the path there. */
    final int merge(int node, int languageState, float score, float lookAhead, int history, int word) {
        int path = survivors.at(node, languageState);
        if (path == masses.length) {
            masses = Arrays.copyOf(masses, 2 * path);
        }
        float lead = score - survivors.score(path);
        if (lead == Float.POSITIVE_INFINITY) {
            keep(path, score, lookAhead, history, word);
            masses[path] = 1;
            return path;
        }
        float ratio = (float) Math.exp(-Math.abs(lead));
        float own = lead > 0 ? 1 : ratio;
        masses[path] = own + masses[path] * (lead > 0 ? ratio : 1);
        filter.merge(survivors.hidden(), survivors.hiddenAt(path), arriving, 0, own / masses[path]);
        if (lead > 0) {
            survivors.set(path, score, lookAhead, history, word);
        }
        return path;
    }
}
