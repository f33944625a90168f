package org.sonorant.internal.cli;

import picocli.CommandLine.Command;

@Command(
        name = "kafka",
        description = "Transcribe Kafka topics.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            KafkaServeCommand.class,
            KafkaSendCommand.class,
            KafkaTailCommand.class,
            KafkaBrokerCommand.class,
            KafkaDemoCommand.class
        },
        footer = {"%nExample:", "  sonorant kafka demo"})
final class KafkaCommand {}
