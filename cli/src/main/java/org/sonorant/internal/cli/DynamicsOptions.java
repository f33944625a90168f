package org.sonorant.internal.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.training.recipe.Dynamics;
import org.sonorant.internal.training.recipe.Dynamics.Realignment;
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

    @Option(names = "--iterations", paramLabel = "N", description = "Iterations of EM for the dynamics.")
    @Nullable
    Integer iterations;

    boolean anyGiven() {
        return Stream.of(order, memory, refit, realignment, iterations).anyMatch(Objects::nonNull);
    }

    Dynamics dynamics(boolean resets) {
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
