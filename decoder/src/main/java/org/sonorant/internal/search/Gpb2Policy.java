package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.PathFilter;

/** Filters each path, then merges those that meet (Ma 2000, figure 5.5). */
final class Gpb2Policy extends FilterFirstPolicy {
    private final Merger merger;

    Gpb2Policy(PathFilter filter, float acousticScale) {
        super(filter, acousticScale);
        merger = new Merger(filter, arriving);
    }

    @Override
    void meet(int node, int languageState, float score, float lookAhead, int history, int word) {
        merger.merge(survivors, survivors.at(node, languageState), score, lookAhead, history, word);
    }
}
