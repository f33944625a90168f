package org.sonorant.internal.training.recipe;

import static org.sonorant.internal.training.recipe.Steps.ALL_HOURS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.corpus.Clip;

/** Trains a model from clips, on every core. Early steps, whose models are small, see only part of the speech. */
public final class Recipe {
    private static final double MONOPHONE_HOURS = 2;
    private static final double TRIPHONE_HOURS = 10;
    private static final int[] MONOPHONE_COMPONENTS = {1, 1, 1, 2, 2, 4, 4, 8, 8, 8};
    private static final int TRIPHONE_COMPONENTS = 8;

    private final Checkpoints checkpoints;
    private final Steps steps;
    private final ModelShape shape;
    private final double hours;
    private Snapshot current;

    private Recipe(Checkpoints checkpoints, Steps steps, ModelShape shape, double hours) throws IOException {
        this.checkpoints = checkpoints;
        this.steps = steps;
        this.shape = shape;
        this.hours = hours;
        current = checkpoints.step("flat start", "", () -> steps.flatStart(MONOPHONE_HOURS), Snapshot::readFrom);
    }

    /** Trains a model, or goes on from the checkpoints that a killed run left in {@code workFolder}. */
    public static Model train(
            List<Clip> clips,
            Lexicon lexicon,
            NgramModel language,
            ModelShape shape,
            Optional<Dynamics> dynamics,
            Path workFolder,
            TrainingLog log)
            throws IOException {
        Checkpoints checkpoints = new Checkpoints(workFolder, log);
        try (TrainingData data = new TrainingData(clips, lexicon, checkpoints, log)) {
            Recipe recipe = new Recipe(checkpoints, new Steps(data, lexicon, log), shape, data.hours());
            recipe.trainMonophones();
            recipe.trainTriphones();
            recipe.trainFinalModel();
            Snapshot last = recipe.current;
            if (dynamics.isEmpty()) {
                return new Model(
                        last.frontEnd(), lexicon, last.tying(), language, last.acoustic(), SearchTuning.DEFAULT);
            }
            Slds dynamic = checkpoints.step(
                    "dynamics", dynamics.get(), () -> recipe.steps.addDynamics(last, dynamics.get()), Slds::readFrom);
            return new Model(last.frontEnd(), lexicon, last.tying(), language, dynamic, SearchTuning.DYNAMIC);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void trainMonophones() throws IOException {
        for (int components : MONOPHONE_COMPONENTS) {
            int gaussians = components * current.tying().stateCount();
            run("monophones", gaussians, from -> steps.growMixtures(from, MONOPHONE_HOURS, gaussians));
        }
    }

    private void trainTriphones() throws IOException {
        double part = Math.min(hours, TRIPHONE_HOURS);
        int states = ModelShape.HMM.tiedStatesFor(part);
        int gaussians = Math.min(TRIPHONE_COMPONENTS * states, ModelShape.HMM.gaussiansFor(part));
        run("triphones", "", from -> steps.tieStates(from, part, states, gaussians));
        run("triphones realigned", "", from -> steps.growMixtures(from, part, gaussians));
        run("projection", Steps.DIMENSION, from -> steps.learnProjection(from, part, states, gaussians));
        run("projection realigned", "", from -> steps.growMixtures(from, part, gaussians));
    }

    private void trainFinalModel() throws IOException {
        int states = shape.tiedStatesFor(hours);
        int small = Math.min(TRIPHONE_COMPONENTS * states, ModelShape.HMM.gaussiansFor(hours));
        int gaussians = shape.gaussiansFor(hours);
        run("final tying", states, from -> steps.learnProjection(from, ALL_HOURS, states, small));
        if (shape.factors() == 0) {
            run("mixtures", gaussians, from -> steps.growMixtures(from, ALL_HOURS, gaussians));
            run("mixtures realigned", gaussians, from -> steps.growMixtures(from, ALL_HOURS, gaussians));
        } else {
            run("factors", shape, from -> steps.addFactors(from, shape, gaussians));
            run("factors realigned", shape, from -> steps.refineFactors(from, shape, gaussians));
        }
    }

    private void run(String name, Object settings, UnaryOperator<Snapshot> step) throws IOException {
        current = checkpoints.step(name, settings, () -> step.apply(current), Snapshot::readFrom);
    }
}
