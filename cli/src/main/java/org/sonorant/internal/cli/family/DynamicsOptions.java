package org.sonorant.internal.cli.family;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.internal.training.family.slds.Dynamics.Realignment;
import picocli.CommandLine.Option;

/** The options of {@code train} for the SLDS. Other families with a last step of EM take some of them. */
@Research
public final class DynamicsOptions {
    @Option(
            names = "--order",
            paramLabel = "N",
            description = "How many past frames the dynamics look at: 1 (the default) or 2.")
    @Nullable
    Integer order;

    @Option(
            names = "--memory",
            paramLabel = "X",
            description =
                    "The largest spectral radius: how much of the hidden state may survive a frame, between 0 and 1. Default: 0.5, or by the family.")
    public @Nullable Double memory;

    @Option(names = "--refit", description = "Estimate the loadings and the noise again, with the dynamics.")
    @Nullable
    Boolean refit;

    @Option(
            names = "--realign",
            paramLabel = "UPDATE",
            description = "none (the default), or Gibbs sampling with the best sequence (best) or with all (mcem).")
    @Nullable
    Realignment realignment;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Iterations of EM in the last step. Default: 3, or by the family.")
    public @Nullable Integer iterations;

    /** Returns the dynamics; with {@code resets}, those of a segment model. */
    public Dynamics dynamics(boolean resets) {
        Dynamics usual = Dynamics.USUAL;
        return new Dynamics(
                resets,
                Objects.requireNonNullElse(order, usual.order()),
                Objects.requireNonNullElse(memory, usual.memory()),
                Objects.requireNonNullElse(refit, usual.refitsObservations()),
                Objects.requireNonNullElse(realignment, usual.realignment()),
                Objects.requireNonNullElse(iterations, usual.iterations()));
    }
}
