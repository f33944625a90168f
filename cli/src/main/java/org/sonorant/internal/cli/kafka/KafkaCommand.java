package org.sonorant.internal.cli.kafka;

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
public final class KafkaCommand {}
