package org.sonorant.internal.cli.model;

import picocli.CommandLine.Command;

@Command(
        name = "model",
        description = "Inspect, tune or extend a model.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            ModelInfoCommand.class,
            ModelPrepareCommand.class,
            ModelTuneCommand.class,
            ModelAddCommand.class,
            ModelAdaptCommand.class,
            ModelCalibrateCommand.class
        },
        footer = {"%nExample:", "  sonorant model info"})
public final class ModelCommand {}
