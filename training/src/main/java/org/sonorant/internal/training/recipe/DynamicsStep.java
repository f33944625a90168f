package org.sonorant.internal.training.recipe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.acoustic.slds.Smoother.Smoothed;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.alignment.Alignment;
import org.sonorant.internal.training.alignment.Alignment.Segment;
import org.sonorant.internal.training.alignment.GibbsSampler;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.estimation.SldsEm;
import org.sonorant.internal.training.estimation.SldsStart;
import org.sonorant.internal.training.recipe.Dynamics.Realignment;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** Trains an SLDS from a FAHMM and its alignments. Some clips are held out, to show what the dynamics add. */
final class DynamicsStep {
    private static final int HELD_OUT_EVERY = 40;
    private static final int SWEEPS = 3;

    /** A clip and its current track, which realignment replaces. */
    private static final class Clip {
        final Example example;
        Track track;

        Clip(Example example, Track track) {
            this.example = example;
            this.track = track;
        }
    }

    private record Expectation(float[] features, List<Track> tracks, List<Smoothed> smoothed) {}

    private final AlignedData aligned;
    private final Snapshot from;
    private final Dynamics dynamics;
    private final Lexicon lexicon;
    private final TrainingLog log;
    private final SldsStart start;
    private final List<Clip> training = new ArrayList<>();
    private final List<Clip> heldOut = new ArrayList<>();

    DynamicsStep(AlignedData aligned, Snapshot from, Dynamics dynamics, Lexicon lexicon, TrainingLog log) {
        this.aligned = aligned;
        this.from = from;
        this.dynamics = dynamics;
        this.lexicon = lexicon;
        this.log = log;
        start = new SldsStart(from.acoustic());
        Batches.mapInOrder(aligned.clips(), this::firstTrack, (entry, clip) -> {
            boolean due = (training.size() + heldOut.size()) % HELD_OUT_EVERY == 1;
            (due ? heldOut : training).add(clip);
        });
    }

    Slds train() {
        float[] floor = aligned.varianceFloor(from.frontEnd(), from.tying());
        Slds model = start.model(dynamics.resets(), dynamics.order());
        double without = heldOutLikelihood(from.acoustic());
        for (int iteration = 1; iteration <= dynamics.iterations(); iteration++) {
            model = collect(model, iteration)
                    .update(floor, dynamics.memory(), (repair, state) -> log.progress(nameOf(state) + ": " + repair));
            double radius = model.transitions().stream()
                    .mapToDouble(matrix ->
                            SldsEm.spectralRadius(matrix, from.acoustic().factorCount()))
                    .average()
                    .orElseThrow();
            log.progress(String.format(
                    Locale.ROOT,
                    "  iteration %d: mean spectral radius %.2f, %+.3f nats a frame over the FAHMM on %d held-out clips",
                    iteration,
                    radius,
                    heldOutLikelihood(model) - without,
                    heldOut.size()));
        }
        return model;
    }

    private SldsEm collect(Slds model, int iteration) {
        SldsEm em = new SldsEm(model, dynamics.refitsObservations());
        Batches.mapInOrder(training, clip -> expect(model, clip, iteration), (clip, expected) -> {
            List<Track> tracks = expected.tracks();
            for (int i = 0; i < tracks.size(); i++) {
                em.add(tracks.get(i), expected.smoothed().get(i), expected.features(), 1.0 / tracks.size());
            }
            clip.track = tracks.get(tracks.size() - 1);
        });
        return em;
    }

    private Expectation expect(Slds model, Clip clip, int iteration) {
        float[] features = features(clip.example);
        List<Track> tracks = List.of(clip.track);
        if (dynamics.realignment() != Realignment.NONE) {
            SplittableRandom random = new SplittableRandom(((long) iteration << 32) + clip.example.index());
            GibbsSampler sampler = new GibbsSampler(model, clip.track, features, random);
            tracks = Stream.generate(sampler::sweep).limit(SWEEPS).toList();
        }
        if (dynamics.realignment() == Realignment.BEST) {
            tracks = List.of(Stream.concat(Stream.of(clip.track), tracks.stream())
                    .map(track -> Map.entry(track, GibbsSampler.logJoint(model, track, features)))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey());
        }
        return new Expectation(
                features,
                tracks,
                tracks.stream()
                        .map(track -> new Smoother(model, track, features).smooth())
                        .toList());
    }

    private Clip firstTrack(Map.Entry<Example, Alignment> clip) {
        int[] states = new int[clip.getKey().frames()];
        boolean[] entering = new boolean[states.length];
        for (Segment segment : clip.getValue().segments()) {
            int first = segment.firstFrame();
            Arrays.fill(
                    states, first, first + segment.frames(), segment.context().tiedState(from.tying()));
            entering[first] = true;
        }
        return new Clip(clip.getKey(), start.track(states, entering, features(clip.getKey())));
    }

    /** Scores the FAHMM's state sequences as the decoder would. */
    private double heldOutLikelihood(AcousticModel model) {
        PathFilter filter = model.newFilter(false);
        float[] past = new float[filter.size()];
        float[] hidden = new float[filter.size()];
        double sum = 0;
        long frames = 0;
        for (Clip clip : heldOut) {
            float[] features = features(clip.example);
            for (int time = 0; time < clip.example.frames(); time++, frames++) {
                int state = clip.track.states()[time];
                filter.begin(features, time * model.dimension());
                filter.predict(state, clip.track.entering()[time], past, time == 0 ? PathFilter.NO_PAST : 0, hidden, 0);
                sum += filter.logLikelihood(state, hidden, 0);
                filter.correct(state, hidden, 0);
                System.arraycopy(hidden, 0, past, 0, past.length);
            }
        }
        return sum / Math.max(1, frames);
    }

    private float[] features(Example example) {
        return ClipFeatures.projected(aligned.data().cepstra(example), from.frontEnd());
    }

    private String nameOf(int state) {
        int[] trees = from.tying().treeOfStates();
        int steps = from.tying().statesPerPhone();
        long variant = IntStream.range(0, state)
                .filter(other -> trees[other] == trees[state])
                .count();
        return "  state " + lexicon.phones().get(trees[state] / steps) + "." + (trees[state] % steps + 1) + "."
                + variant;
    }
}
