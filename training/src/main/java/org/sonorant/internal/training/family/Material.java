package org.sonorant.internal.training.family;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.estimation.StateFrames;

/**
 * What a family is trained from.
 *
 * @param start the model that aligned the clips
 * @param log takes lines of progress
 */
public record Material(
        FrontEnd frontEnd,
        StateTying tying,
        List<String> phones,
        Fahmm start,
        List<SpokenClip> clips,
        Consumer<String> log) {

    public StateFrames frames() {
        return frames(tying, clips, clip -> clip.features().get());
    }

    /** Sorts some clips' frames, or others in their place, by the states of any tying. */
    public StateFrames frames(StateTying by, List<SpokenClip> some, Function<SpokenClip, float[]> features) {
        StateFrames frames = new StateFrames(
                some.stream().map(SpokenClip::alignment).toList(),
                by,
                frontEnd.dimension(),
                StateFrames.MOST_PER_STATE);
        Batches.mapInOrder(some, features, (clip, values) -> frames.add(clip.alignment(), by, values));
        return frames;
    }

    /** Logs the likelihood that an iteration has started from. */
    public void logIteration(int iteration, double natsAFrame) {
        log.accept(String.format(Locale.ROOT, "  iteration %d: %.3f nats a frame", iteration, natsAFrame));
    }
}
