package org.sonorant.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how events are printed. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text (a line for each utterance; the default) or jsonl.")
    Format format = Format.TEXT;

    @Option(
            names = "--partials",
            negatable = true,
            description = "Also print partial results. Default: only for live audio on a terminal.")
    @Nullable
    Boolean partials;

    boolean showsPartials(boolean byDefault) {
        return partials == null ? byDefault : partials;
    }
}
