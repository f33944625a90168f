package org.sonorant.internal.training.alignment;

import static org.sonorant.internal.acoustic.UnusableStateException.blaming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.slds.Belief;
import org.sonorant.internal.acoustic.slds.Evidence;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.acoustic.slds.StateSystem;

/**
 * Rao-Blackwellised Gibbs sampling of one clip's boundaries and noise components, with the hidden state integrated out
 * (Rosti 2004, section 6.2). The order of the segments stays. A sweep takes time in proportion to the frames, because
 * one backward pass sums up all later frames.
 */
public final class GibbsSampler {
    private record Choice(int segment, int component, Evidence present, double logWeight) {}

    private final Slds model;
    private final float[] features;
    private final RandomGenerator random;
    private final int[] segmentStates;
    private final int[] segments;
    private final int[] components;

    public GibbsSampler(Slds model, Track start, float[] features, RandomGenerator random) {
        this.model = model;
        this.features = features;
        this.random = random;
        components = start.components().clone();
        segments = new int[components.length];
        for (int time = 1; time < segments.length; time++) {
            segments[time] = segments[time - 1] + (start.entering()[time] ? 1 : 0);
        }
        segmentStates = IntStream.range(0, segments.length)
                .filter(this::enters)
                .map(time -> start.states()[time])
                .toArray();
    }

    /** Returns the log probability of a track and its frames together. */
    public static double logJoint(Slds model, Track track, float[] features) {
        double sum = new Smoother(model, track, features).logLikelihood();
        for (int time = 1; time < track.states().length; time++) {
            sum += logTransition(model.stayProbability(track.states()[time - 1]), track.entering()[time]);
        }
        return sum;
    }

    /** Draws each frame's segment and component anew, given all the others, and returns the track. */
    public Track sweep() {
        Evidence[] fromHereOn = lookBack();
        Belief filtered = system(0).initial();
        for (int time = 0; time < segments.length; time++) {
            Choice choice = draw(choices(time, filtered, fromHereOn));
            segments[time] = choice.segment();
            components[time] = choice.component();
            filtered = blaming(segmentStates[choice.segment()], choice.present()::resolve)
                    .belief();
        }
        boolean[] entering = new boolean[segments.length];
        for (int time = 0; time < entering.length; time++) {
            entering[time] = enters(time);
        }
        int[] states =
                Arrays.stream(segments).map(segment -> segmentStates[segment]).toArray();
        return new Track(states, entering, components.clone());
    }

    /** Returns, for each frame, what it and all later ones say about its hidden state. */
    private Evidence[] lookBack() {
        Evidence[] evidence = new Evidence[segments.length];
        for (int time = segments.length - 1; time >= 0; time--) {
            evidence[time] = system(segments[time])
                    .evidence(components[time], features, time * model.dimension())
                    .times(future(time, segments[time], evidence));
        }
        return evidence;
    }

    /** Returns the likelihood of the frames after one, and of the step to them, if that frame is in a segment. */
    private Evidence future(int time, int segment, Evidence[] fromHereOn) {
        Evidence none = Evidence.none(model.hiddenSize());
        if (time == segments.length - 1) {
            return none;
        }
        boolean leaves = segments[time + 1] != segment;
        StateSystem next = system(segments[time + 1]);
        Evidence later = fromHereOn[time + 1];
        Evidence future = blaming(
                segmentStates[segments[time + 1]],
                () -> leaves && model.resets()
                        ? none.plus(Evidence.of(next.initial()).times(later).logLikelihood())
                        : next.retrodict(later));
        return future.plus(logTransition(model.stayProbability(segmentStates[segment]), leaves));
    }

    private List<Choice> choices(int time, Belief filtered, Evidence[] fromHereOn) {
        boolean pinned = time == 0 || time == segments.length - 1;
        int first = pinned ? segments[time] : Math.max(segments[time - 1], segments[time + 1] - 1);
        int last = pinned ? segments[time] : Math.min(segments[time - 1] + 1, segments[time + 1]);
        List<Choice> choices = new ArrayList<>();
        for (int segment = first; segment <= last; segment++) {
            int state = segmentStates[segment];
            StateSystem system = system(segment);
            boolean entering = time == 0 || segment != segments[time - 1];
            boolean afresh = time == 0 || (entering && model.resets());
            Evidence past = blaming(state, () -> Evidence.of(afresh ? system.initial() : system.predict(filtered)));
            if (time > 0) {
                past = past.plus(logTransition(model.stayProbability(segmentStates[segments[time - 1]]), entering));
            }
            Evidence future = future(time, segment, fromHereOn);
            for (int component = 0; component < system.state().noise().size(); component++) {
                Evidence present = past.times(system.evidence(component, features, time * model.dimension()));
                double logWeight = blaming(state, present.times(future)::logLikelihood);
                choices.add(new Choice(segment, component, present, logWeight));
            }
        }
        return choices;
    }

    /** The largest of the log weights plus Gumbel noise is a draw in proportion to the weights. */
    private Choice draw(List<Choice> choices) {
        Choice drawn = choices.get(0);
        double highest = Double.NEGATIVE_INFINITY;
        for (Choice choice : choices) {
            double noisy = choice.logWeight() - Math.log(random.nextExponential());
            if (noisy > highest) {
                highest = noisy;
                drawn = choice;
            }
        }
        return drawn;
    }

    private boolean enters(int time) {
        return time == 0 || segments[time] != segments[time - 1];
    }

    private StateSystem system(int segment) {
        return model.systems().get(segmentStates[segment]);
    }

    private static double logTransition(double stayProbability, boolean leaves) {
        return Math.log(leaves ? 1 - stayProbability : stayProbability);
    }
}
