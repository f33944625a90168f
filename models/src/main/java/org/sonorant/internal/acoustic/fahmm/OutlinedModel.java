package org.sonorant.internal.acoustic.fahmm;

import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.FastMatch;

/** A model that leaves its shape, its durations and its fast match to a FAHMM that resembles it. */
public abstract class OutlinedModel implements AcousticModel {
    private final Fahmm outline;

    protected OutlinedModel(Fahmm outline) {
        this.outline = outline;
    }

    public final Fahmm outline() {
        return outline;
    }

    @Override
    public final int stateCount() {
        return outline.stateCount();
    }

    @Override
    public final int dimension() {
        return outline.dimension();
    }

    @Override
    public final float stayProbability(int state) {
        return outline.stayProbability(state);
    }

    @Override
    public final FastMatch fastMatch() {
        return outline.fastMatch();
    }
}
