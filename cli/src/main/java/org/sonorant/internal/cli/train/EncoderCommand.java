package org.sonorant.internal.cli.train;

import picocli.CommandLine.Command;

@Command(
        name = "encoder",
        description = "The steps before and after fine-tuning a transformer encoder.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {EncoderPrepareCommand.class, EncoderUnpackCommand.class, EncoderBuildCommand.class},
        footer = {"%nExample:", "  sonorant encoder prepare train.tsv --out corpus"})
public final class EncoderCommand {}
