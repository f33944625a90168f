package org.sonorant.internal.cli.options;

import org.sonorant.internal.cli.console.UsageException;
import picocli.CommandLine.Option;

/** The option of the subcommands that decode many files. */
public final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many files are decoded at once. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        if (threads < 1) {
            throw new UsageException("--threads must be at least 1");
        }
        return threads;
    }
}
