package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.PathFilter;

/** A policy that filters each path as it arrives, so that only those inside the beam meet. */
abstract class FilterFirstPolicy extends FilteringPolicy {
    FilterFirstPolicy(PathFilter filter, float acousticScale) {
        super(filter, acousticScale);
    }

    @Override
    public final void arrive(
            int node, int tiedState, int languageState, float score, float lookAhead, int history, int word) {
        predict(tiedState);
        float total = observe(tiedState, score, arriving, 0);
        if (total != Float.NEGATIVE_INFINITY) {
            meet(node, languageState, total, lookAhead, history, word);
        }
    }

    /** Brings the arriving path, whose score and hidden state include the frame, to the others in its place. */
    abstract void meet(int node, int languageState, float score, float lookAhead, int history, int word);

    /** Puts the arriving path in the place of another, if it scores higher. */
    final void challenge(int path, float score, float lookAhead, int history, int word) {
        if (score > survivors.score(path)) {
            survivors.set(path, score, lookAhead, history, word);
            survivors.setHidden(path, arriving);
        }
    }
}
