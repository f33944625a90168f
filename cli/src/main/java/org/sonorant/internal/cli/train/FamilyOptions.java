package org.sonorant.internal.cli.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.resonance.Basis;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.LoadingTying;
import org.sonorant.internal.training.family.coupled.Coupling;
import org.sonorant.internal.training.family.gfa.GenerativeFactors;
import org.sonorant.internal.training.family.resonance.TargetDynamics;
import org.sonorant.internal.training.family.semitied.SemiTying;
import org.sonorant.internal.training.recipe.ModelShape;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code train} that choose the kind and the size of the acoustic model. */
final class FamilyOptions {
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
            names = "--family",
            paramLabel = "NAME",
            description = "fahmm (the default), hmm, gfa-hmm, slds, ssm, vtr, mldm, mldm-sm or coupled.")
    String name = "fahmm";

    @Option(
            names = "--states",
            paramLabel = "N",
            description = "The most tied states. Default: by the hours of speech.")
    int states = ModelShape.BY_DATA;

    @Option(
            names = "--gaussians",
            paramLabel = "N",
            description = "About how many Gaussians in all. Default: by the hours of speech.")
    int gaussians = ModelShape.BY_DATA;

    @Option(names = "--factors", paramLabel = "K", description = "How many hidden factors a frame has.")
    @Nullable
    Integer factors;

    @Option(names = "--factor-components", paramLabel = "N", description = "The size of the factors' mixture.")
    @Nullable
    Integer factorComponents;

    @Option(
            names = "--loadings",
            paramLabel = "TYING",
            description = "Which states share a loading matrix: global, phone, class or state.")
    @Nullable
    LoadingTying loadings;

    @Option(
            names = "--form",
            paramLabel = "CASE",
            description = "fahmm: shared (sfa) or independent (ifa) factor analysis, or semi-tied covariances (stc).")
    @Nullable
    Form form;

    @Option(names = "--sources", paramLabel = "N", description = "gfa-hmm: how many sources lie behind the factors.")
    int sources = GenerativeFactors.USUAL.sources();

    @Option(
            names = "--map",
            paramLabel = "KIND",
            description = "vtr: from resonances to features by an mlp or an rbf network.")
    Curve map = Curve.MLP;

    @Option(
            names = "--components",
            paramLabel = "N",
            description = "mldm, mldm-sm: how many dynamic models a phone has.")
    int components = TargetDynamics.USUAL.components();

    @Option(names = "--maps", paramLabel = "N", description = "mldm-sm: how many maps each component switches among.")
    int maps = TargetDynamics.USUAL.maps();

    @Option(
            names = "--environments",
            paramLabel = "FOLDER",
            description = "coupled: a recording of each noise. Default: white, pink and brown noise, and babble.")
    @Nullable
    Path environments;

    @Mixin
    DynamicsOptions dynamics = new DynamicsOptions();

    Family family() {
        return Family.named(name);
    }

    /** Returns the HMM or the FAHMM that is trained first. */
    ModelShape shape() {
        if (factors != null && factors < 1) {
            throw new UsageException("--factors must be at least 1; a model without factors is --family hmm");
        }
        if (states < 0 || gaussians < 0) {
            throw new UsageException("--states and --gaussians can't be negative");
        }
        requireForm();
        ModelShape usual = form == Form.IFA ? INDEPENDENT_FACTORS : ModelShape.FAHMM;
        ModelShape withFactors = new ModelShape(
                states,
                gaussians == ModelShape.BY_DATA ? usual.gaussians() : gaussians,
                Objects.requireNonNullElse(factors, usual.factors()),
                Objects.requireNonNullElse(factorComponents, usual.factorComponents()),
                Objects.requireNonNullElse(loadings, usual.loadings()));
        boolean hasFactors = form != Form.STC
                && Set.of(Family.FAHMM, Family.SLDS, Family.SSM).contains(family());
        return hasFactors ? withFactors : new ModelShape(states, gaussians, 0, 1, LoadingTying.GLOBAL);
    }

    /** Returns what is then made of it. */
    Optional<Extension> extension() throws IOException {
        return switch (family()) {
            case HMM -> Optional.empty();
            case FAHMM ->
                form == Form.STC
                        ? Optional.of(new SemiTying(Objects.requireNonNullElse(loadings, LoadingTying.PHONE)))
                        : Optional.empty();
            case GFA_HMM -> Optional.of(generativeFactors(GenerativeFactors.USUAL));
            case SLDS, SSM -> Optional.of(dynamics.dynamics(family() == Family.SSM));
            case VTR -> Optional.of(dynamics.targets(Basis.Kind.valueOf(map.name()), 1, 1));
            case MLDM -> Optional.of(dynamics.targets(Basis.Kind.LINEAR, components, 1));
            case MLDM_SM -> Optional.of(dynamics.targets(Basis.Kind.LINEAR, components, maps));
            case COUPLED -> Optional.of(environments == null ? new Coupling(List.of()) : Coupling.of(environments));
        };
    }

    /** Refuses what a finished model has settled, if that is only to be extended. */
    void requireExtensionOf(Fahmm start, Path from) throws IOException {
        boolean keepsFactors = shape().factors() > 0;
        if (gaussians != ModelShape.BY_DATA || (keepsFactors && (factors != null || loadings != null))) {
            throw new UsageException("this family goes on from the Gaussians of --from; drop --gaussians"
                    + (keepsFactors ? ", --factors and --loadings" : ""));
        }
        if (keepsFactors
                && (start.factorCount() == 0
                        || start.states().stream()
                                .anyMatch(state -> state.factors().size() > 1))) {
            throw new IOException(from + ": dynamics need a fahmm with one factor component; train one first");
        }
    }

    private GenerativeFactors generativeFactors(GenerativeFactors usual) {
        return new GenerativeFactors(
                Objects.requireNonNullElse(factors, usual.factors()),
                Objects.requireNonNullElse(factorComponents, usual.components()),
                sources,
                Objects.requireNonNullElse(loadings, usual.latents()),
                Objects.requireNonNullElse(dynamics.iterations, usual.iterations()));
    }

    private void requireForm() {
        if (form == Form.SFA && factorComponents != null) {
            throw new UsageException("--form sfa has one Gaussian of factors a state; drop --factor-components");
        }
        if (form == Form.IFA && gaussians != ModelShape.BY_DATA) {
            throw new UsageException("--form ifa has one Gaussian of noise a state; drop --gaussians");
        }
        if (form == Form.STC && (factors != null || factorComponents != null)) {
            throw new UsageException(
                    "--form stc has a factor for each feature, and --gaussians for their mixtures; drop --factors and --factor-components");
        }
    }
}
