package org.sonorant.internal.training.recipe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.alignment.Aligner;
import org.sonorant.internal.training.alignment.Alignment;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.FahmmEm;
import org.sonorant.internal.training.estimation.FahmmStart;
import org.sonorant.internal.training.estimation.MixtureGrowth;
import org.sonorant.internal.training.estimation.Projections;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** The steps of training. Each aligns some hours of speech with the model before it, and estimates a better one. */
final class Steps {
    static final double ALL_HOURS = Double.POSITIVE_INFINITY;
    static final int DIMENSION = 40;

    private static final int STATES_PER_PHONE = 3;
    // The dynamics alone have few parameters, and smoothing is slow.
    private static final double DYNAMICS_HOURS = 6;
    private static final int ITERATIONS = 4;
    private static final int WITHIN_ITERATIONS = 3;

    private final TrainingData data;
    private final Lexicon lexicon;
    private final TrainingLog log;
    private final Set<String> reported = new HashSet<>();

    Steps(TrainingData data, Lexicon lexicon, TrainingLog log) {
        this.data = data;
        this.lexicon = lexicon;
        this.log = log;
    }

    /** Estimates monophones from phones that are spread evenly over each clip. */
    Snapshot flatStart(double hours) {
        FrontEnd frontEnd = data.firstFrontEnd();
        StateTying tying = StateTying.monophones(lexicon.phones().size(), STATES_PER_PHONE);
        AlignedData even = new AlignedData(
                data,
                data.sample(hours).stream()
                        .map(example -> Map.entry(example, spreadEvenly(example)))
                        .toList());
        return new Snapshot(frontEnd, tying, new DiagonalEm(even.frames(frontEnd, tying)).singleGaussians());
    }

    Snapshot growMixtures(Snapshot from, double hours, int gaussians) {
        StateFrames frames = align(from, hours).frames(from.frontEnd(), from.tying());
        int[] sizes = MixtureGrowth.sizes(frames, gaussians);
        return from.withAcoustic(new DiagonalEm(frames).grow(from.acoustic(), sizes, ITERATIONS));
    }

    Snapshot tieStates(Snapshot from, double hours, int states, int gaussians) {
        return retie(align(from, hours), from.frontEnd(), from.tying(), states, gaussians);
    }

    Snapshot learnProjection(Snapshot from, double hours, int states, int gaussians) {
        AlignedData aligned = align(from, hours);
        FrontEnd frontEnd = from.frontEnd()
                .withProjection(Projections.learn(aligned.splicedFrames(from.frontEnd(), from.tying()), DIMENSION));
        return retie(aligned, frontEnd, from.tying(), states, gaussians);
    }

    /** Starts the FAHMM from one Gaussian a state, as the thesis does, and grows both of its mixtures. */
    Snapshot addFactors(Snapshot from, ModelShape shape, int gaussians) {
        StateFrames frames = align(from, ALL_HOURS).frames(from.frontEnd(), from.tying());
        Fahmm start = FahmmStart.from(
                new DiagonalEm(frames).singleGaussians(),
                shape.factors(),
                shape.loadings().loadingOfStates(from.tying()));
        FahmmEm em = new FahmmEm(frames);
        Fahmm model = em.iterate(start, 1, 10 * WITHIN_ITERATIONS);
        int[] sizes = MixtureGrowth.sizes(frames, gaussians);
        for (int size = 1; size < IntStream.of(sizes).max().orElseThrow(); size *= 2) {
            model = em.iterate(em.split(model, sizes, 1), ITERATIONS, WITHIN_ITERATIONS);
            log.progress("  " + model.describe());
        }
        for (int size = 1; size < shape.factorComponents(); size *= 2) {
            model = em.iterate(em.split(model, sizes, shape.factorComponents()), ITERATIONS, WITHIN_ITERATIONS);
            log.progress("  " + model.describe());
        }
        return from.withAcoustic(model);
    }

    Snapshot refineFactors(Snapshot from, ModelShape shape, int gaussians) {
        StateFrames frames = align(from, ALL_HOURS).frames(from.frontEnd(), from.tying());
        FahmmEm em = new FahmmEm(frames);
        Fahmm model = em.split(from.acoustic(), MixtureGrowth.sizes(frames, gaussians), shape.factorComponents());
        return from.withAcoustic(em.iterate(model, ITERATIONS, WITHIN_ITERATIONS));
    }

    Slds addDynamics(Snapshot from, Dynamics dynamics) {
        double hours = dynamics.refitsObservations() ? ALL_HOURS : DYNAMICS_HOURS;
        return new DynamicsStep(align(from, hours), from, dynamics, lexicon, log).train();
    }

    private static Snapshot retie(AlignedData aligned, FrontEnd frontEnd, StateTying like, int states, int gaussians) {
        StateTying tying = aligned.growTrees(frontEnd, like, states);
        StateFrames frames = aligned.frames(frontEnd, tying);
        DiagonalEm em = new DiagonalEm(frames);
        return new Snapshot(
                frontEnd, tying, em.grow(em.singleGaussians(), MixtureGrowth.sizes(frames, gaussians), ITERATIONS));
    }

    private AlignedData align(Snapshot model, double hours) {
        List<Map.Entry<Example, Alignment>> aligned = new ArrayList<>();
        Batches.mapInOrder(
                data.sample(hours),
                example -> new Aligner(example.words(), lexicon, model.tying(), model.acoustic())
                        .align(ClipFeatures.projected(data.cepstra(example), model.frontEnd())),
                (example, alignment) -> {
                    if (alignment.isPresent()) {
                        aligned.add(Map.entry(example, alignment.get()));
                    } else if (hours == ALL_HOURS && reported.add(example.id())) {
                        log.skipped(example.id(), "its audio does not fit its transcript");
                    }
                });
        if (aligned.isEmpty()) {
            throw new UncheckedIOException(
                    new IOException("no clip's audio fits its transcript; check the manifest and the lexicon"));
        }
        double likelihood = aligned.stream()
                .mapToDouble(clip -> clip.getValue().logLikelihood())
                .sum();
        long frames = aligned.stream().mapToLong(clip -> clip.getKey().frames()).sum();
        log.progress(String.format(
                Locale.ROOT, "  aligned %,d clips at %.3f nats a frame", aligned.size(), likelihood / frames));
        return new AlignedData(data, aligned);
    }

    /** Takes the quiet frames at both ends for silence. */
    private Alignment spreadEvenly(Example example) {
        float[] cepstra = data.cepstra(example);
        int size = cepstra.length / example.frames();
        double average = IntStream.range(0, example.frames())
                .mapToDouble(frame -> cepstra[frame * size])
                .average()
                .orElse(0);
        int[] loud = IntStream.range(0, example.frames())
                .filter(frame -> cepstra[frame * size] >= (float) average)
                .toArray();
        return Alignment.even(
                example.words(), lexicon, STATES_PER_PHONE, loud[0], loud[loud.length - 1] + 1, example.frames());
    }
}
