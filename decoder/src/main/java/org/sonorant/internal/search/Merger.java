package org.sonorant.internal.search;

import java.util.Arrays;
import org.sonorant.internal.acoustic.PathFilter;

/**
 * Leaves one path in each place: with the best one's score and words, and the hidden states of all, weighted by their
 * posteriors (Ma 2000, section 5.4.6).
 */
final class Merger {
    private final PathFilter filter;
    private final float[] arriving;
    // The summed probability of what was merged into a path, in units of its own.
    private float[] masses = new float[1 << 10];

    /** Takes the array in which a policy puts the hidden state of each arriving path. */
    Merger(PathFilter filter, float[] arriving) {
        this.filter = filter;
        this.arriving = arriving;
    }

    /** Merges the arriving path into the one in its place. */
    void merge(Paths survivors, int path, float score, float lookAhead, int history, int word) {
        if (path == masses.length) {
            masses = Arrays.copyOf(masses, 2 * path);
        }
        float lead = score - survivors.score(path);
        if (lead == Float.POSITIVE_INFINITY) {
            survivors.set(path, score, lookAhead, history, word);
            survivors.setHidden(path, arriving);
            masses[path] = 1;
            return;
        }
        float ratio = (float) Math.exp(-Math.abs(lead));
        float own = lead > 0 ? 1 : ratio;
        masses[path] = own + masses[path] * (lead > 0 ? ratio : 1);
        filter.merge(survivors.hidden(), survivors.hiddenAt(path), arriving, 0, own / masses[path]);
        if (lead > 0) {
            survivors.set(path, score, lookAhead, history, word);
        }
    }
}
