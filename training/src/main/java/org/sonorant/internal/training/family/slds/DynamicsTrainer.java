package org.sonorant.internal.training.family.slds;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.PathScore;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.UnusableStateException;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.acoustic.slds.Smoother.Smoothed;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.acoustic.slds.StateSystem;
import org.sonorant.internal.training.alignment.GibbsSampler;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.estimation.SldsEm;
import org.sonorant.internal.training.estimation.SldsStart;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.slds.Dynamics.Realignment;

/** Trains an SLDS from a FAHMM by EM. Some clips are held out, to show what the dynamics add. */
public final class DynamicsTrainer {
    private static final int HELD_OUT_EVERY = 40;
    private static final int SWEEPS = 3;
    private static final int CLIPS_FOR_VARIANCE_FLOOR = 200;

    /** What one clip gives to an iteration: some tracks, or else a problem. */
    private record Expectation(float[] features, List<Track> tracks, List<Smoothed> smoothed, String problem) {}

    private final Fahmm fahmm;
    private final Dynamics dynamics;
    private final StateNames names;
    private final Consumer<String> log;
    // Realignment replaces these.
    private final List<TrackedClip> training = new ArrayList<>();
    private final List<TrackedClip> heldOut = new ArrayList<>();

    DynamicsTrainer(Fahmm fahmm, List<TrackedClip> clips, Dynamics dynamics, StateNames names, Consumer<String> log) {
        this.fahmm = fahmm;
        this.dynamics = dynamics;
        this.names = names;
        this.log = log;
        for (int index = 0; index < clips.size(); index++) {
            (index % HELD_OUT_EVERY == 1 ? heldOut : training).add(clips.get(index));
        }
    }

    Slds train() {
        Slds model = new SldsStart(fahmm).model(dynamics.resets(), dynamics.order());
        double without = likelihoodPerFrame(fahmm, heldOut);
        for (int iteration = 1; iteration <= dynamics.iterations(); iteration++) {
            model = collect(model, iteration)
                    .update(
                            dynamics.memory(),
                            (repair, state) -> log.accept("  state " + names.of(state) + ": " + repair));
            log.accept(String.format(
                    Locale.ROOT,
                    "  iteration %d: mean spectral radius %.2f, %+.3f nats a frame over the FAHMM on %d held-out clips",
                    iteration,
                    meanSpectralRadius(model),
                    likelihoodPerFrame(model, heldOut) - without,
                    heldOut.size()));
        }
        return model;
    }

    /** The E step. A clip in which the filter breaks down is reported and left out of it. */
    SldsEm collect(Slds model, int iteration) {
        SldsEm em = dynamics.refitsObservations()
                ? new SldsEm(
                        model, varianceFloor(training, clip -> clip.features().get(), model.dimension()))
                : new SldsEm(model);
        Batches.mapInOrder(
                IntStream.range(0, training.size()).boxed().toList(),
                index -> expect(model, training.get(index), ((long) iteration << 32) + index),
                (index, expected) -> {
                    List<Track> tracks = expected.tracks();
                    if (tracks.isEmpty()) {
                        log.accept("  " + expected.problem() + "; this iteration leaves out "
                                + training.get(index).id());
                    }
                    for (int i = 0; i < tracks.size(); i++) {
                        em.add(tracks.get(i), expected.smoothed().get(i), expected.features(), 1.0 / tracks.size());
                        training.set(index, training.get(index).withTrack(tracks.get(i)));
                    }
                });
        return em;
    }

    private Expectation expect(Slds model, TrackedClip clip, long seed) {
        float[] features = clip.features().get();
        try {
            List<Track> tracks = realign(model, clip.track(), features, seed);
            List<Smoothed> smoothed = tracks.stream()
                    .map(track -> new Smoother(model, track, features).smooth())
                    .toList();
            return new Expectation(features, tracks, smoothed, "");
        } catch (UnusableStateException e) {
            return new Expectation(features, List.of(), List.of(), e.describe(names));
        }
    }

    private List<Track> realign(Slds model, Track current, float[] features, long seed) {
        if (dynamics.realignment() == Realignment.NONE) {
            return List.of(current);
        }
        GibbsSampler sampler = new GibbsSampler(model, current, features, new SplittableRandom(seed));
        List<Track> drawn = Stream.generate(sampler::sweep).limit(SWEEPS).toList();
        if (dynamics.realignment() == Realignment.MCEM) {
            return drawn;
        }
        return List.of(Stream.concat(Stream.of(current), drawn.stream())
                .map(track -> Map.entry(track, GibbsSampler.logJoint(model, track, features)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey());
    }

    public static float[] varianceFloor(
            List<TrackedClip> clips, Function<TrackedClip, float[]> features, int dimension) {
        int step = 1 + clips.size() / CLIPS_FOR_VARIANCE_FLOOR;
        float[][] sample = IntStream.iterate(0, index -> index < clips.size(), index -> index + step)
                .mapToObj(index -> features.apply(clips.get(index)))
                .toArray(float[][]::new);
        return new StateFrames(dimension, sample).varianceFloor();
    }

    static double meanSpectralRadius(Slds model) {
        return model.transitions().stream()
                .mapToDouble(matrix -> StateSystem.spectralRadius(matrix, model.factorCount()))
                .average()
                .orElseThrow();
    }

    /** Scores the clips' state sequences as the decoder would. */
    static double likelihoodPerFrame(AcousticModel model, List<TrackedClip> clips) {
        double sum = 0;
        long frames = 0;
        for (TrackedClip clip : clips) {
            sum += PathScore.of(
                    model.newFilter(false),
                    clip.track().states(),
                    clip.track().entering(),
                    clip.features().get());
            frames += clip.track().states().length;
        }
        return sum / Math.max(1, frames);
    }
}
