package org.sonorant.internal.cli.research;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.family.DynamicsOptions;
import org.sonorant.internal.cli.family.Family;
import org.sonorant.internal.cli.family.ShapeOptions;
import org.sonorant.internal.research.resonance.Basis;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.LoadingTying;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.internal.training.recipe.ModelShape;
import org.sonorant.internal.training.research.coupled.Coupling;
import org.sonorant.internal.training.research.gfa.GenerativeFactors;
import org.sonorant.internal.training.research.precision.FactoredPrecision;
import org.sonorant.internal.training.research.resonance.TargetDynamics;
import org.sonorant.internal.training.research.semitied.SemiTying;
import picocli.CommandLine.Option;

/** The registry of the research families: what {@code train} calls them, which options they take, and their trainers. */
@Research
public final class ResearchFamilies {
    /** The special cases of the FAHMM (Rosti 2004, section 5.1.4). */
    enum Form {
        SFA,
        IFA,
        STC
    }

    enum Curve {
        MLP,
        RBF
    }

    // With one Gaussian of noise a state, the factors and their mixture have to do all the work.
    private static final ModelShape INDEPENDENT_FACTORS =
            new ModelShape(ModelShape.BY_DATA, 1, 13, 4, LoadingTying.CLASS);

    @Option(
            names = "--form",
            paramLabel = "CASE",
            description = "fahmm: shared (sfa) or independent (ifa) factor analysis, or semi-tied covariances (stc).")
    @Nullable
    Form form;

    @Option(
            names = "--sources",
            paramLabel = "N",
            description = "gfa-hmm: how many sources lie behind the factors. Default: ${DEFAULT-VALUE}.")
    int sources = GenerativeFactors.USUAL.sources();

    @Option(
            names = "--map",
            paramLabel = "KIND",
            description = "vtr: from resonances to features by an mlp (the default) or an rbf network.")
    Curve map = Curve.MLP;

    @Option(
            names = "--components",
            paramLabel = "N",
            description = "mldm, mldm-sm: how many dynamic models a phone has. Default: ${DEFAULT-VALUE}.")
    int components = TargetDynamics.USUAL.components();

    @Option(
            names = "--maps",
            paramLabel = "N",
            description = "mldm-sm: how many maps each component switches among. Default: ${DEFAULT-VALUE}.")
    int maps = TargetDynamics.USUAL.maps();

    @Option(
            names = "--environments",
            paramLabel = "FOLDER",
            description = "coupled: a recording of each noise. Default: white, pink and brown noise, and babble.")
    @Nullable
    Path environments;

    @Option(
            names = "--precision",
            paramLabel = "FORM",
            description = "slds, ssm: the noise is diagonal (the default), partial, tied or full.")
    FactoredPrecision.Form precision = FactoredPrecision.Form.DIAGONAL;

    @Option(
            names = "--dependencies",
            paramLabel = "SHARE",
            description = "How many of all pairs of features a partial precision links. Default: 0.05.")
    @Nullable
    Double dependencies;

    private final ShapeOptions size;
    private final DynamicsOptions dynamics;

    /** Takes the options that it shares with the main families, before they are parsed. */
    public ResearchFamilies(ShapeOptions size, DynamicsOptions dynamics) {
        this.size = size;
        this.dynamics = dynamics;
    }

    /** Returns all families: the main ones with their research variants, and the research families. */
    public List<Family> around(Family hmm, Family fahmm, Family slds) {
        List<String> dynamic = slds.optionsAnd("--precision", "--dependencies");
        return List.of(
                hmm,
                withForms(fahmm),
                fromHmm("gfa-hmm", this::generativeFactors, fahmm.optionsAnd("--sources", "--iterations")),
                new Family(
                        "slds",
                        dynamic,
                        slds.shape(),
                        () -> isDiagonal() ? slds.lastStep().get() : withPrecision(false)),
                new Family("ssm", dynamic, slds.shape(), () -> withPrecision(true)),
                fromHmm(
                        "vtr",
                        () -> targets(Basis.Kind.valueOf(map.name()), 1, 1),
                        List.of("--map", "--memory", "--iterations")),
                fromHmm(
                        "mldm",
                        () -> targets(Basis.Kind.LINEAR, components, 1),
                        List.of("--components", "--memory", "--iterations")),
                fromHmm(
                        "mldm-sm",
                        () -> targets(Basis.Kind.LINEAR, components, maps),
                        List.of("--components", "--maps", "--memory", "--iterations")),
                fromHmm("coupled", this::coupling, List.of("--environments")));
    }

    private Family fromHmm(String label, Family.LastStep lastStep, List<String> options) {
        return new Family(label, options, size::diagonal, lastStep);
    }

    private Family withForms(Family fahmm) {
        return new Family(
                fahmm.label(),
                fahmm.optionsAnd("--form"),
                () -> form == null ? fahmm.shape().get() : shapeOfForm(),
                () -> form == Form.STC
                        ? Optional.of(new SemiTying(Objects.requireNonNullElse(size.loadings, LoadingTying.PHONE)))
                        : fahmm.lastStep().get());
    }

    private ModelShape shapeOfForm() {
        if (form == Form.SFA && size.factorComponents != null) {
            throw new UsageException("--form sfa has one Gaussian of factors a state; drop --factor-components");
        }
        if (form == Form.IFA && size.gaussians != ModelShape.BY_DATA) {
            throw new UsageException("--form ifa has one Gaussian of noise a state; drop --gaussians");
        }
        if (form == Form.STC && (size.factors != null || size.factorComponents != null)) {
            throw new UsageException(
                    "--form stc has a factor for each feature, and --gaussians for their mixtures; drop --factors and --factor-components");
        }
        return form == Form.STC
                ? size.diagonal()
                : size.withFactors(form == Form.IFA ? INDEPENDENT_FACTORS : ModelShape.FAHMM);
    }

    private Optional<Extension> generativeFactors() {
        GenerativeFactors usual = GenerativeFactors.USUAL;
        return Optional.of(new GenerativeFactors(
                Objects.requireNonNullElse(size.factors, usual.factors()),
                Objects.requireNonNullElse(size.factorComponents, usual.components()),
                sources,
                Objects.requireNonNullElse(size.loadings, usual.latents()),
                Objects.requireNonNullElse(dynamics.iterations, usual.iterations())));
    }

    private boolean isDiagonal() {
        return precision == FactoredPrecision.Form.DIAGONAL && dependencies == null;
    }

    private Optional<Extension> withPrecision(boolean resets) {
        if (dependencies != null && precision != FactoredPrecision.Form.PARTIAL) {
            throw new UsageException("--dependencies needs --precision partial");
        }
        Dynamics diagonal = dynamics.dynamics(resets);
        double share = Objects.requireNonNullElse(dependencies, FactoredPrecision.USUAL_DEPENDENCIES);
        return Optional.of(isDiagonal() ? diagonal : new FactoredPrecision(diagonal, precision, share));
    }

    private Optional<Extension> targets(Basis.Kind basis, int componentCount, int mapCount) {
        TargetDynamics usual = TargetDynamics.USUAL;
        return Optional.of(new TargetDynamics(
                basis,
                componentCount,
                mapCount,
                Objects.requireNonNullElse(dynamics.memory, usual.memory()),
                Objects.requireNonNullElse(dynamics.iterations, usual.iterations())));
    }

    private Optional<Extension> coupling() throws IOException {
        return Optional.of(environments == null ? new Coupling(List.of()) : Coupling.of(environments));
    }
}
