package org.sonorant.internal.training.research.resonance;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.research.resonance.Basis;
import org.sonorant.internal.research.resonance.TargetModel;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.Material;

/**
 * The shape of one of Ma's models, and how it is trained.
 *
 * @param components how many a phone chooses among
 * @param maps how many each frame of a component chooses among
 * @param memory the largest spectral radius of Φ
 */
public record TargetDynamics(Basis.Kind map, int components, int maps, double memory, int iterations)
        implements Extension {
    public static final TargetDynamics USUAL = new TargetDynamics(Basis.Kind.LINEAR, 2, 2, 0.7, 6);

    private static final int MOST_CHOICES = 16;
    private static final double HOURS = 10;

    public TargetDynamics {
        if (components < 1 || components > MOST_CHOICES || maps < 1 || maps > MOST_CHOICES) {
            throw new IllegalArgumentException("components and maps must be from 1 to " + MOST_CHOICES);
        }
        if (map != Basis.Kind.LINEAR && components * maps > 1) {
            throw new IllegalArgumentException("a phone with a curved map has only that one");
        }
        if (!(0 < memory && memory < 1) || iterations < 1) {
            throw new IllegalArgumentException("dynamics need a memory between 0 and 1, and at least one iteration");
        }
    }

    @Override
    public double hours() {
        return HOURS;
    }

    /** So few Gaussians are too sure of themselves, and would put words into pauses. */
    @Override
    public SearchTuning tuning(SearchTuning usual) {
        return usual.withScores(usual.acousticScale() * 0.6f, usual.wordPenalty() + 1);
    }

    @Override
    public TargetModel train(Material material) {
        StateFrames frames = material.frames();
        List<Walk> walks = material.clips().parallelStream()
                .map(clip -> new Walk(
                        Token.allOf(clip.alignment(), material.tying()),
                        clip.features(),
                        Resonances.of(clip.spectra().get(), material.frontEnd().spectrum())))
                .toList();
        return train(
                new DiagonalEm(frames).singleGaussians(),
                material.tying(),
                walks,
                frames.varianceFloor(),
                material::logIteration);
    }

    TargetModel train(
            Fahmm outline, StateTying tying, List<Walk> walks, float[] floor, BiConsumer<Integer, Double> progress) {
        TargetStart start = new TargetStart(this, tying, walks);
        TargetModel model = collect(start.blank(outline), walks, (walk, features) -> start.strands(walk))
                .update(memory, floor);
        TargetModel before = model;
        double natsBefore = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; iteration <= iterations; iteration++) {
            TargetModel current = model;
            TargetEm em = collect(
                    model, walks, (walk, features) -> new TokenSmoother(current, features).smooth(walk.tokens()));
            // The E step is only an approximation, so EM can go downhill.
            if (em.natsAFrame() < natsBefore) {
                return before;
            }
            progress.accept(iteration, em.natsAFrame());
            before = model;
            natsBefore = em.natsAFrame();
            model = em.update(memory, floor);
        }
        return model;
    }

    private static TargetEm collect(
            TargetModel model, List<Walk> walks, BiFunction<Walk, float[], List<Strand>> expectation) {
        TargetEm em = new TargetEm(model);
        Batches.mapInOrder(
                walks,
                walk -> {
                    float[] features = walk.features().get();
                    return Map.entry(features, expectation.apply(walk, features));
                },
                (walk, found) -> found.getValue().forEach(strand -> em.add(strand, found.getKey())));
        return em;
    }
}
