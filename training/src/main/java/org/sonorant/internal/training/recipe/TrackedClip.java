package org.sonorant.internal.training.recipe;

import java.util.function.Supplier;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.training.alignment.Alignment;
import org.sonorant.internal.training.estimation.SldsStart;

/**
 * A clip with the state and the noise component of each frame.
 *
 * @param features gives the frames end to end, on any thread; they are asked for in each pass, so as not to be held
 */
record TrackedClip(String id, Supplier<float[]> features, Track track) {
    /** Follows a FAHMM's alignment, with its likeliest components. */
    static TrackedClip of(
            String id, Supplier<float[]> features, Alignment alignment, StateTying tying, SldsStart start) {
        int[] states = alignment.states(tying);
        boolean[] entering = new boolean[states.length];
        alignment.segments().forEach(segment -> entering[segment.firstFrame()] = true);
        return new TrackedClip(id, features, start.track(states, entering, features.get()));
    }

    TrackedClip withTrack(Track replacement) {
        return new TrackedClip(id, features, replacement);
    }
}
