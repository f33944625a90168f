package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.PathFilter;

/** Where paths meet, the best survives. */
final class ViterbiPolicy extends FilteringPolicy {
    ViterbiPolicy(PathFilter filter, float acousticScale) {
        super(filter, acousticScale);
    }

    @Override
    public void arrive(
            int node, int tiedState, int languageState, float score, float lookAhead, int history, int word) {
        predict(tiedState);
        float total = observe(tiedState, score, arriving, 0);
        if (total != Float.NEGATIVE_INFINITY) {
            int path = survivors.at(node, languageState);
            if (total > survivors.score(path)) {
                keep(path, total, lookAhead, history, word);
            }
        }
    }
}
