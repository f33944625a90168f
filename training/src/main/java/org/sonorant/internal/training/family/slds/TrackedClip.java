package org.sonorant.internal.training.family.slds;

import java.util.List;
import java.util.function.Supplier;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.training.estimation.SldsStart;
import org.sonorant.internal.training.family.Material;

/**
 * A clip with the state and the noise component of each frame.
 *
 * @param features gives the frames end to end, on any thread; they are asked for in each pass, so as not to be held
 */
public record TrackedClip(String id, Supplier<float[]> features, Track track) {
    /** Follows a FAHMM's alignment, with its likeliest components. */
    public static TrackedClip of(
            String id, Supplier<float[]> features, Alignment alignment, StateTying tying, SldsStart start) {
        return new TrackedClip(
                id, features, start.track(alignment.states(tying), alignment.entering(), features.get()));
    }

    public static List<TrackedClip> allOf(Material material) {
        SldsStart start = new SldsStart(material.start());
        return material.clips().parallelStream()
                .map(clip -> of(clip.id(), clip.features(), clip.alignment(), material.tying(), start))
                .toList();
    }

    TrackedClip withTrack(Track replacement) {
        return new TrackedClip(id, features, replacement);
    }
}
