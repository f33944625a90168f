package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.PathFilter;

/** Where paths meet, the best survives. */
final class ViterbiPolicy extends FilterFirstPolicy {
    ViterbiPolicy(PathFilter filter, float acousticScale) {
        super(filter, acousticScale);
    }

    @Override
    void meet(int node, int languageState, float score, float lookAhead, int history, int word) {
        challenge(survivors.at(node, languageState), score, lookAhead, history, word);
    }
}
