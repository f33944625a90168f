package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.PathFilter;

/** Filters each path, then merges those that meet (Ma 2000, figure 5.5). */
final class Gpb2Policy extends MergingPolicy {
    Gpb2Policy(PathFilter filter, float acousticScale) {
        super(filter, acousticScale);
    }

    @Override
    public void arrive(
            int node, int tiedState, int languageState, float score, float lookAhead, int history, int word) {
        predict(tiedState);
        float total = observe(tiedState, score, arriving, 0);
        if (total != Float.NEGATIVE_INFINITY) {
            merge(node, languageState, total, lookAhead, history, word);
        }
    }
}
