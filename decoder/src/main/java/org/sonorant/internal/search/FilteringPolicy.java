package org.sonorant.internal.search;

import org.sonorant.internal.acoustic.PathFilter;

/** What all policies share: the path that is being continued, the filter, and the frame's rising cutoff. */
abstract class FilteringPolicy implements PathPolicy {
    final PathFilter filter;
    /** The hidden state of the path that is arriving. */
    final float[] arriving;

    Paths survivors = new Paths(0);

    private final float acousticScale;
    private Paths origins = survivors;
    private int originAt;
    private boolean entering;
    private float beam;
    private float cutoff;

    FilteringPolicy(PathFilter filter, float acousticScale) {
        this.filter = filter;
        this.acousticScale = acousticScale;
        arriving = new float[filter.size()];
    }

    @Override
    public final int hiddenSize() {
        return arriving.length;
    }

    @Override
    public final void begin(float[] features, Paths from, Paths into, float width) {
        filter.begin(features, 0);
        origins = from;
        survivors = into;
        beam = width;
        cutoff = Float.NEGATIVE_INFINITY;
    }

    @Override
    public final void depart(int origin, boolean leavesNode) {
        originAt = origin == Paths.NONE ? PathFilter.NO_PAST : origins.hiddenAt(origin);
        entering = leavesNode;
    }

    @Override
    public void end() {}

    final void predict(int tiedState) {
        filter.predict(tiedState, entering, origins.hidden(), originAt, arriving, 0);
    }

    /** Filters a prediction and returns the path's new score, or negative infinity if that is outside the beam. */
    final float observe(int tiedState, float score, float[] hidden, int at) {
        float total = score + acousticScale * filter.logLikelihood(tiedState, hidden, at);
        if (!(total > cutoff)) {
            return Float.NEGATIVE_INFINITY;
        }
        if (total - beam > cutoff) {
            cutoff = total - beam;
        }
        filter.correct(tiedState, hidden, at);
        return total;
    }
}
