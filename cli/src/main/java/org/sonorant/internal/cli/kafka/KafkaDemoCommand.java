package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.output.OutputOptions;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.tools.AudioSender;
import org.sonorant.internal.kafka.tools.TranscriptEvent;
import org.sonorant.internal.kafka.tools.TranscriptReader;
import org.sonorant.kafka.TranscriptionService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = "Start a broker and the service, send a sample, and print its transcript. "
                + "Given a cluster's address, it uses that cluster instead.",
        footer = {"%nExample:", "  sonorant kafka demo"})
final class KafkaDemoCommand implements Subcommand {
    private static final String SAMPLE = "hello.wav";
    // Names of its own keep the demo out of the way of a cluster's real work.
    private static final Topics TOPICS = new Topics("demo.audio", "demo.transcripts", "sonorant-demo");

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    private volatile boolean stopped;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = model.recognizerOptions().withWrittenPartials(output.style.isWritten());
        Map<String, String> settings = kafka.clientSettings();
        // Ending by the usual way deletes the broker's folder.
        console.onInterrupt(() -> stopped = true);
        try (LocalBroker broker =
                settings.containsKey(Clients.BOOTSTRAP_SERVERS) ? null : LocalBroker.start(0, null, Map.of())) {
            if (broker != null) {
                settings.put(Clients.BOOTSTRAP_SERVERS, broker.address());
                console.message("Started Kafka on " + broker.address());
            }
            try (Cluster cluster = Cluster.connect(settings);
                    TranscriptionService service = TranscriptionService.builder(settings)
                            .topics(TOPICS.audio(), TOPICS.transcripts())
                            .group(TOPICS.group())
                            .partitions(1)
                            .log(line -> {})
                            .start(model.loadRecognizer(options, console))) {
                transcribeSample(console, cluster, service);
            }
        }
        return DONE;
    }

    private void transcribeSample(Console console, Cluster cluster, TranscriptionService service)
            throws IOException, InterruptedException {
        List<String> topics = output.partials.isOn(false)
                ? List.of(TOPICS.partials(), TOPICS.transcripts())
                : List.of(TOPICS.transcripts());
        try (TranscriptReader reader = new TranscriptReader(cluster, topics, false);
                AudioSender sender = new AudioSender(cluster, TOPICS.audio(), Duration.ofMillis(40));
                AudioSource sample =
                        AudioFiles.open(Objects.requireNonNull(getClass().getResourceAsStream(SAMPLE)), SAMPLE)) {
            console.message("Sending " + SAMPLE + " to " + TOPICS.audio() + ", and reading " + TOPICS.transcripts());
            RecordMetadata end = sender.send(sample, SAMPLE, true);
            TopicPartition partition = new TopicPartition(end.topic(), end.partition());
            while (!stopped && service.isRunning() && !cluster.hasCommitted(TOPICS.group(), partition, end.offset())) {
                print(console, reader.poll());
            }
            print(console, reader.readToEnd());
        }
    }

    private void print(Console console, List<TranscriptEvent> events) {
        events.forEach(event -> output.print(console, event));
    }
}
