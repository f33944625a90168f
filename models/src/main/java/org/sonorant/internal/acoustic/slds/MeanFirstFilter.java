package org.sonorant.internal.acoustic.slds;

import org.sonorant.internal.acoustic.PathFilter;

/** A filter whose hidden state starts with the mean, which is all that paths are compared by. */
abstract class MeanFirstFilter implements PathFilter {
    final int meanSize;
    private final boolean resets;

    MeanFirstFilter(Slds model) {
        meanSize = model.hiddenSize();
        resets = model.resets();
    }

    final boolean startsAfresh(boolean entering, int pastAt) {
        return pastAt == NO_PAST || (resets && entering);
    }

    @Override
    public final float distance(float[] hidden, int at, float[] other, int otherAt) {
        float gap = 0;
        float length = Float.MIN_NORMAL;
        for (int axis = 0; axis < meanSize; axis++) {
            float difference = hidden[at + axis] - other[otherAt + axis];
            gap += difference * difference;
            length += hidden[at + axis] * hidden[at + axis];
        }
        return (float) Math.sqrt(gap / length);
    }
}
