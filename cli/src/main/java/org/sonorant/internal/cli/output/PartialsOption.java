package org.sonorant.internal.cli.output;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for partial results. */
public final class PartialsOption {
    @Option(
            names = "--partials",
            negatable = true,
            description = "Also print partial results. Default: only for live audio on a terminal.")
    @Nullable
    Boolean partials;

    public boolean isOn(boolean byDefault) {
        return partials == null ? byDefault : partials;
    }
}
