package org.sonorant.internal.training.recipe;

import static org.sonorant.internal.training.recipe.Steps.MOST_HOURS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.UnusableStateException;
import org.sonorant.internal.bundle.Families;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.family.Extension;

/** Trains a model from clips, on every core. Early steps, whose models are small, see only part of the speech. */
public final class Recipe {
    private static final double MONOPHONE_HOURS = 2;
    private static final double TRIPHONE_HOURS = 10;
    private static final int[] MONOPHONE_COMPONENTS = {1, 1, 1, 2, 2, 4, 4, 8, 8, 8};
    private static final int TRIPHONE_COMPONENTS = 8;
    private static final int DIMENSION = 40;

    private final Lexicon lexicon;
    private final Plan plan;
    private final Checkpoints checkpoints;
    private final double hours;
    private final Steps steps;
    private Snapshot current;

    private Recipe(TrainingData data, Lexicon lexicon, Plan plan, Checkpoints checkpoints, TrainingLog log)
            throws IOException {
        this.lexicon = lexicon;
        this.plan = plan;
        this.checkpoints = checkpoints;
        hours = Math.min(MOST_HOURS, data.hours());
        steps = new Steps(data, lexicon, log);
        current = checkpoints.step("flat start", "", () -> steps.flatStart(MONOPHONE_HOURS), Snapshot::readFrom);
    }

    /** Trains a model, or goes on from the checkpoints that a killed run left in {@code workFolder}. */
    public static Model train(
            List<Clip> clips, Lexicon lexicon, NgramModel language, Plan plan, Path workFolder, TrainingLog log)
            throws IOException {
        Checkpoints checkpoints = new Checkpoints(workFolder, log);
        try (TrainingData data = new TrainingData(clips, lexicon, checkpoints, log)) {
            return new Recipe(data, lexicon, plan, checkpoints, log).finish(language);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private Model finish(NgramModel language) throws IOException {
        try {
            trainMonophones();
            trainTriphones();
            tieFinalStates();
            trainFinalModel();
            Lexicon weighed = weighPronunciations();
            AcousticModel acoustic = extend();
            SearchTuning tuning = SearchTuning.usual(acoustic.newFilter(false).size() > 0);

            if (plan.extension().isPresent()) {
                tuning = plan.extension().get().tuning(tuning);
            }
            return new Model(current.frontEnd(), weighed, current.tying(), language, acoustic, tuning);
        } catch (UnusableStateException e) {
            String problem = e.describe(new StateNames(current.tying(), lexicon.phones()));
            throw new IOException(problem + "; train with more speech or fewer factors", e);
        }
    }

    private Lexicon weighPronunciations() throws IOException {
        // Words that no clip has are in the result too.
        checkpoints.dependOn(lexicon::writeTo);
        return checkpoints.step(
                "pronunciations",
                "",
                () -> steps.weighPronunciations(current),
                Lexicon::writeTo,
                Lexicon::readFrom,
                weighed -> weighed.words().size() + " words");
    }

    private AcousticModel extend() throws IOException {
        if (plan.extension().isEmpty()) {
            return current.acoustic();
        }
        Extension extension = plan.extension().get();
        return checkpoints.step(
                "family",
                extension,
                () -> steps.extend(current, extension),
                Families::write,
                Families::read,
                AcousticModel::describe);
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
        int gaussians = fewGaussians(states, part);
        run("triphones", "", from -> steps.tieStates(from, part, states, gaussians));
        run("triphones realigned", "", from -> steps.growMixtures(from, part, gaussians));
        if (plan.keepsDifferences()) {
            return;
        }
        run("projection", "", from -> steps.learnProjection(from, part, DIMENSION, states, gaussians));
        run("projection realigned", "", from -> steps.growMixtures(from, part, gaussians));
    }

    private void tieFinalStates() throws IOException {
        int states = plan.shape().tiedStatesFor(hours);
        int gaussians = fewGaussians(states, hours);
        run(
                "final tying",
                states,
                from -> plan.keepsDifferences()
                        ? steps.tieStates(from, MOST_HOURS, states, gaussians)
                        : steps.learnProjection(from, MOST_HOURS, DIMENSION, states, gaussians));
    }

    private void trainFinalModel() throws IOException {
        ModelShape shape = plan.shape();
        int gaussians = shape.gaussiansFor(hours);
        if (shape.factors() == 0) {
            run("mixtures", gaussians, from -> steps.growMixtures(from, MOST_HOURS, gaussians));
            run("mixtures realigned", gaussians, from -> steps.growMixtures(from, MOST_HOURS, gaussians));
        } else {
            run("factors", shape, from -> steps.addFactors(from, shape, gaussians));
            run("factors realigned", shape, from -> steps.refineFactors(from, shape, gaussians));
        }
    }

    private static int fewGaussians(int states, double hours) {
        return Math.min(TRIPHONE_COMPONENTS * states, ModelShape.HMM.gaussiansFor(hours));
    }

    private void run(String name, Object settings, UnaryOperator<Snapshot> step) throws IOException {
        current = checkpoints.step(name, settings, () -> step.apply(current), Snapshot::readFrom);
    }
}
