package org.sonorant.internal.cli.family;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.training.family.LoadingTying;
import org.sonorant.internal.training.recipe.ModelShape;
import picocli.CommandLine.Option;

/** The options of {@code train} that choose the size of the acoustic model. */
public final class ShapeOptions {
    @Option(
            names = "--states",
            paramLabel = "N",
            description = "The most tied states. Default: by the hours of speech.")
    public int states = ModelShape.BY_DATA;

    @Option(
            names = "--gaussians",
            paramLabel = "N",
            description = "About how many Gaussians in all. Default: by the hours of speech.")
    public int gaussians = ModelShape.BY_DATA;

    @Research
    @Option(
            names = "--factors",
            paramLabel = "K",
            description = "How many hidden factors a frame has. Default: 8, or by the family.")
    public @Nullable Integer factors;

    @Research
    @Option(
            names = "--factor-components",
            paramLabel = "N",
            description = "The size of the factors' mixture. Default: 1, or by the family.")
    public @Nullable Integer factorComponents;

    @Research
    @Option(
            names = "--loadings",
            paramLabel = "TYING",
            description =
                    "Which states share a loading matrix: global, phone, class or state. Default: class, or by the family.")
    public @Nullable LoadingTying loadings;

    /** Returns an HMM with diagonal covariances. */
    public ModelShape diagonal() {
        ModelShape checked = withFactors(ModelShape.FAHMM);
        return new ModelShape(checked.tiedStates(), checked.gaussians(), 0, 1, LoadingTying.GLOBAL);
    }

    /** Returns a FAHMM, with the usual values of whatever was not given. */
    public ModelShape withFactors(ModelShape usual) {
        check();
        return new ModelShape(
                states,
                gaussians == ModelShape.BY_DATA ? usual.gaussians() : gaussians,
                Objects.requireNonNullElse(factors, usual.factors()),
                Objects.requireNonNullElse(factorComponents, usual.factorComponents()),
                Objects.requireNonNullElse(loadings, usual.loadings()));
    }

    private void check() {
        if (factors != null && factors < 1) {
            throw new UsageException("--factors must be at least 1; a model without factors is --family hmm");
        }
        if (states < 0 || gaussians < 0) {
            throw new UsageException("--states and --gaussians can't be negative");
        }
    }
}
