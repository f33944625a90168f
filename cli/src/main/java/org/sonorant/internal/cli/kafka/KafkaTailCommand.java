package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.output.Format;
import org.sonorant.internal.cli.output.OutputOptions;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.tools.TranscriptEvent;
import org.sonorant.internal.kafka.tools.TranscriptReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tail",
        description = "Print transcripts as they are committed, until Ctrl-C.",
        footer = {"%nExample:", "  sonorant kafka tail --from-beginning --format jsonl"})
final class KafkaTailCommand implements Subcommand {
    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--transcript-topic",
            paramLabel = "NAME",
            description = "The topic to read. Default: ${DEFAULT-VALUE}.")
    String topic = Topics.DEFAULT.transcripts();

    @Option(names = "--from-beginning", description = "Also print what the topic holds already.")
    boolean fromBeginning;

    @Option(names = "--key", paramLabel = "ID", description = "Print only this stream.")
    @Nullable
    String key;

    @Option(names = "--count", paramLabel = "N", description = "Stop after this many finals.")
    long count = Long.MAX_VALUE;

    @Option(
            names = "--revisions",
            description = "Print and count revisions in place of finals, for a service with --refine.")
    boolean revisions;

    @Mixin
    OutputOptions output = new OutputOptions();

    private volatile boolean stopped;

    @Override
    public int run(Console console) throws IOException {
        UsageException.checking(() -> Topics.requireName(topic));
        if (count < 1) {
            throw new UsageException("--count must be at least 1");
        }
        List<String> topics = output.partials.isOn(false) ? List.of(topic, Topics.partialsOf(topic)) : List.of(topic);
        try (Cluster cluster = Cluster.connect(kafka.clientSettings());
                TranscriptReader reader = new TranscriptReader(cluster, topics, fromBeginning)) {
            console.onInterrupt(() -> stopped = true);
            while (!stopped && count > 0) {
                reader.poll().forEach(event -> print(console, event));
            }
        }
        return DONE;
    }

    private void print(Console console, TranscriptEvent event) {
        boolean counts = revisions ? event.isRevision() : event.isFinal();
        boolean isShown = counts || event.isPartial() || output.format == Format.JSONL;
        if (count > 0 && isShown && (key == null || key.equals(event.stream()))) {
            output.print(console, event);
            count -= counts ? 1 : 0;
        }
    }
}
