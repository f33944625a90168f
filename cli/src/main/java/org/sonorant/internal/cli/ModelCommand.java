package org.sonorant.internal.cli;

import picocli.CommandLine.Command;

@Command(
        name = "model",
        description = "Inspect or tune a model.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {ModelInfoCommand.class, ModelTuneCommand.class},
        footer = {"%nExample:", "  sonorant model info"})
final class ModelCommand {}
