package org.sonorant.internal.training.recipe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.alignment.UsageEstimator;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.FahmmEm;
import org.sonorant.internal.training.estimation.FahmmStart;
import org.sonorant.internal.training.estimation.MixtureGrowth;
import org.sonorant.internal.training.estimation.Projections;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.Material;
import org.sonorant.internal.training.family.SpokenClip;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** The steps of training. Each aligns some hours of speech with the model before it, and estimates a better one. */
final class Steps {
    /** Alignments are kept in memory, and Gaussians gain little from more. */
    static final double MOST_HOURS = 100;

    private static final int STATES_PER_PHONE = 3;
    private static final int ITERATIONS = 4;
    private static final int WITHIN_ITERATIONS = 3;

    private final TrainingData data;
    private final Lexicon lexicon;
    private final TrainingLog log;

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

    Snapshot learnProjection(Snapshot from, double hours, int dimension, int states, int gaussians) {
        AlignedData aligned = align(from, hours);
        Projection projection = Projections.learn(aligned.unprojectedFrames(from.frontEnd(), from.tying()), dimension);
        return retie(aligned, from.frontEnd().withProjection(projection), from.tying(), states, gaussians);
    }

    /** Starts the FAHMM from one Gaussian a state, as the thesis does, and grows both of its mixtures. */
    Snapshot addFactors(Snapshot from, ModelShape shape, int gaussians) {
        StateFrames frames = align(from, MOST_HOURS).frames(from.frontEnd(), from.tying());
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
        StateFrames frames = align(from, MOST_HOURS).frames(from.frontEnd(), from.tying());
        FahmmEm em = new FahmmEm(frames);
        Fahmm model = em.split(from.acoustic(), MixtureGrowth.sizes(frames, gaussians), shape.factorComponents());
        return from.withAcoustic(em.iterate(model, ITERATIONS, WITHIN_ITERATIONS));
    }

    /** Returns the lexicon with the probabilities of its pronunciations and pauses. */
    Lexicon weighPronunciations(Snapshot from) {
        UsageEstimator estimator = new UsageEstimator(lexicon);
        align(from, MOST_HOURS)
                .clips()
                .forEach(clip -> estimator.add(clip.getKey().words(), clip.getValue()));
        return estimator.estimate();
    }

    AcousticModel extend(Snapshot from, Extension extension) {
        AlignedData aligned = align(from, Math.min(MOST_HOURS, extension.hours()));
        List<SpokenClip> clips = aligned.clips().stream()
                .map(clip -> new SpokenClip(
                        clip.getKey().clip().id(),
                        clip.getValue(),
                        () -> data.features(clip.getKey(), from.frontEnd()),
                        () -> data.spectra(clip.getKey())))
                .toList();
        return extension.train(
                new Material(from.frontEnd(), from.tying(), lexicon.phones(), from.acoustic(), clips, log::progress));
    }

    private static Snapshot retie(AlignedData aligned, FrontEnd frontEnd, StateTying like, int states, int gaussians) {
        StateTying tying = aligned.growTrees(frontEnd, like, states);
        StateFrames frames = aligned.frames(frontEnd, tying);
        DiagonalEm em = new DiagonalEm(frames);
        return new Snapshot(
                frontEnd, tying, em.grow(em.singleGaussians(), MixtureGrowth.sizes(frames, gaussians), ITERATIONS));
    }

    /** Returns nothing if a clip's audio does not fit its transcript. */
    private Optional<Alignment> align(Snapshot model, Example example) {
        float[] features = data.features(example, model.frontEnd());
        return features.length == 0
                ? Optional.empty()
                : new Aligner(example.words(), lexicon, model.tying(), model.acoustic()).align(features);
    }

    private AlignedData align(Snapshot model, double hours) {
        List<Example> sample = data.sample(hours);
        List<Map.Entry<Example, Alignment>> aligned = new ArrayList<>();
        BitSet found = new BitSet();
        Batches.mapInOrder(
                sample,
                example -> align(model, example),
                (example, result) -> result.ifPresent(alignment -> {
                    aligned.add(Map.entry(example, alignment));
                    found.set(example.number());
                }));
        if (hours == MOST_HOURS) {
            sample.stream()
                    .filter(example -> !found.get(example.number()))
                    .forEach(example -> data.reportOnce(example, "its audio does not fit its transcript"));
        }
        if (aligned.isEmpty()) {
            throw new UncheckedIOException(
                    new IOException("no clip's audio fits its transcript; check the manifest and the lexicon"));
        }
        double likelihood = aligned.stream()
                .mapToDouble(clip -> clip.getValue().logLikelihood())
                .sum();
        long frames = aligned.stream()
                .mapToLong(clip -> IntStream.of(clip.getValue().durations()).sum())
                .sum();
        log.progress(String.format(
                Locale.ROOT, "  aligned %,d clips at %.3f nats a frame", aligned.size(), likelihood / frames));
        return new AlignedData(data, aligned);
    }

    /** Takes the quiet frames at both ends for silence. */
    private Alignment spreadEvenly(Example example) {
        float[] cepstra = data.cepstra(example);
        int size = cepstra.length / example.spectra();
        double average = IntStream.range(0, example.spectra())
                .mapToDouble(frame -> cepstra[frame * size])
                .average()
                .orElse(0);
        int[] loud = IntStream.range(0, example.spectra())
                .filter(frame -> cepstra[frame * size] >= (float) average)
                .toArray();
        return Alignment.even(
                example.words(), lexicon, STATES_PER_PHONE, loud[0], loud[loud.length - 1] + 1, example.spectra());
    }
}
