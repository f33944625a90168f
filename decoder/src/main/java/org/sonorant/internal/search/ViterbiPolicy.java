package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.AcousticScorer;

/** Where paths meet, the best survives. */
final class ViterbiPolicy implements PathPolicy {
    private final AcousticScorer scorer;
    private final float acousticScale;
    private Paths survivors = new Paths();
    private float beam;
    private float cutoff;

    ViterbiPolicy(AcousticScorer scorer, float acousticScale) {
        this.scorer = scorer;
        this.acousticScale = acousticScale;
    }

    @Override
    public void begin(float[] features, Paths into, float width) {
        scorer.begin(features, 0);
        survivors = into;
        beam = width;
        cutoff = Float.NEGATIVE_INFINITY;
    }

    @Override
    public void arrive(
            int node, int tiedState, int languageState, float score, float lookAhead, int history, int word) {
        float total = score + acousticScale * scorer.logLikelihood(tiedState);
        if (total > cutoff) {
            if (total - beam > cutoff) {
                cutoff = total - beam;
            }
            int path = survivors.at(node, languageState);
            if (total > survivors.score(path)) {
                survivors.set(path, total, lookAhead, history, word);
            }
        }
    }
}
