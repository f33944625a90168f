package org.sonorant.internal.cli.train;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.resonance.Basis;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.resonance.TargetDynamics;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.internal.training.family.slds.Dynamics.Realignment;
import org.sonorant.internal.training.family.slds.FactoredPrecision;
import picocli.CommandLine.Option;

/** The options of {@code train} that only the families with dynamics take. */
final class DynamicsOptions {
    @Option(names = "--order", paramLabel = "N", description = "How many past frames the dynamics look at: 1 or 2.")
    @Nullable
    Integer order;

    @Option(
            names = "--memory",
            paramLabel = "X",
            description = "How much of the hidden state may survive a frame, between 0 and 1.")
    @Nullable
    Double memory;

    @Option(names = "--refit", description = "Estimate the loadings and the noise again, with the dynamics.")
    @Nullable
    Boolean refit;

    @Option(
            names = "--realign",
            paramLabel = "UPDATE",
            description = "none, or Gibbs sampling with the best sequence (best) or with all (mcem).")
    @Nullable
    Realignment realignment;

    @Option(names = "--iterations", paramLabel = "N", description = "Iterations of EM in the last step.")
    @Nullable
    Integer iterations;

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

    Extension dynamics(boolean resets) {
        if (dependencies != null && precision != FactoredPrecision.Form.PARTIAL) {
            throw new UsageException("--dependencies needs --precision partial");
        }
        Dynamics usual = Dynamics.USUAL;
        Dynamics dynamics = new Dynamics(
                resets,
                Objects.requireNonNullElse(order, usual.order()),
                Objects.requireNonNullElse(memory, usual.memory()),
                Objects.requireNonNullElse(refit, usual.refitsObservations()),
                Objects.requireNonNullElse(realignment, usual.realignment()),
                Objects.requireNonNullElse(iterations, usual.iterations()));
        return precision == FactoredPrecision.Form.DIAGONAL
                ? dynamics
                : new FactoredPrecision(
                        dynamics,
                        precision,
                        Objects.requireNonNullElse(dependencies, FactoredPrecision.USUAL_DEPENDENCIES));
    }

    Extension targets(Basis.Kind map, int components, int maps) {
        TargetDynamics usual = TargetDynamics.USUAL;
        return new TargetDynamics(
                map,
                components,
                maps,
                Objects.requireNonNullElse(memory, usual.memory()),
                Objects.requireNonNullElse(iterations, usual.iterations()));
    }
}
