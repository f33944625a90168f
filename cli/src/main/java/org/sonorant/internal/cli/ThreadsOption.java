package org.sonorant.internal.cli;

import picocli.CommandLine.Option;

/** The option of the subcommands that decode many files. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many files are decoded at once. Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1) {
            throw new UsageException("--threads must be at least 1");
        }
        return threads;
    }
}
