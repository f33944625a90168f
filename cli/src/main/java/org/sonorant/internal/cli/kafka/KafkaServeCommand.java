package org.sonorant.internal.cli.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.WarmUp;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.metrics.MetricsServer;
import org.sonorant.internal.kafka.service.ServiceSettings;
import org.sonorant.kafka.TranscriptionService;
import org.sonorant.transcript.TextStyle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Transcribe a topic of audio into a topic of transcripts, until stopped.",
        footer = {"%nExample:", "  sonorant kafka serve --bootstrap-server localhost:9092 --metrics-port 9400"})
final class KafkaServeCommand implements Subcommand {
    private static final int MEGABYTE = 1 << 20;

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--audio-topic", paramLabel = "NAME", description = "The topic to read. Default: ${DEFAULT-VALUE}.")
    String audioTopic = Topics.DEFAULT.audio();

    @Option(
            names = "--transcript-topic",
            paramLabel = "NAME",
            description = "For finals; NAME.partial and NAME.dead go with it. Default: ${DEFAULT-VALUE}.")
    String transcriptTopic = Topics.DEFAULT.transcripts();

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "Instances of one group share the work. Default: group.id in --config, or sonorant.")
    @Nullable
    String group;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "For an audio topic that is missing. Default: ${DEFAULT-VALUE}.")
    int partitions = ServiceSettings.DEFAULT.partitions();

    @Option(names = "--threads", paramLabel = "N", description = "How many threads decode. Default: one for each core.")
    int threads = ServiceSettings.DEFAULT.lanes();

    @Option(
            names = "--max-streams",
            paramLabel = "N",
            description = "How many streams are decoded at once; others wait. Default: ${DEFAULT-VALUE}.")
    int maxStreams = ServiceSettings.DEFAULT.maxStreams();

    @Option(
            names = "--max-buffer",
            paramLabel = "MB",
            description = "How much audio may wait in memory. Default: ${DEFAULT-VALUE}.")
    int maxBufferMegabytes = (int) (ServiceSettings.DEFAULT.maxBufferedBytes() / MEGABYTE);

    @Option(
            names = "--idle-timeout",
            paramLabel = "SECONDS",
            description = "A stream ends after this long without a record. Default: ${DEFAULT-VALUE}.")
    double idleSeconds = ServiceSettings.DEFAULT.idleTimeout().toMillis() / 1000.0;

    @Option(
            names = "--keep-header",
            paramLabel = "NAME",
            description = "Copy this header of a stream's first record to its events; may be repeated.")
    List<String> keptHeaders = new ArrayList<>();

    @Option(names = "--no-partials", description = "Write no partials, which are most of the records.")
    boolean withoutPartials;

    @Option(names = "--end-events", description = "Write an event of the type end after each stream's last final.")
    boolean endEvents;

    @Option(
            names = "--grammars",
            paramLabel = "FOLDER",
            description = "The files that a stream's grammar header may name.")
    @Nullable
    Path grammars;

    @Option(
            names = "--metrics-port",
            paramLabel = "N",
            description = "Serve /metrics, /live, /ready and /health; 0 picks a port.")
    @Nullable
    Integer metricsPort;

    @Option(
            names = "--metrics-host",
            paramLabel = "ADDRESS",
            description = "Where that port listens. Default: ${DEFAULT-VALUE}.")
    String metricsHost = "127.0.0.1";

    @Mixin
    ModelOptions model = new ModelOptions();

    @Option(
            names = "--style",
            paramLabel = "NAME",
            description = "With written, partials have a written form too, as finals always do. Default: spoken.")
    TextStyle style = TextStyle.SPOKEN;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = model.recognizerOptions().withWrittenPartials(style == TextStyle.WRITTEN);
        if (metricsPort != null) {
            UsageException.checkPort("--metrics-port", metricsPort);
        }
        Map<String, String> settings = kafka.clientSettings();
        Consumer<String> log = line -> console.message(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
        TranscriptionService.Builder builder =
                UsageException.checking(() -> describe(settings).log(log));
        // Before the model loads, so that a wrong address is reported soon.
        Cluster.connect(settings).close();
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        console.onInterrupt(() -> stop.complete(true));
        try (MetricsServer metrics = metricsPort == null ? null : new MetricsServer(metricsHost, metricsPort)) {
            if (metrics != null) {
                builder.metrics(metrics.registry());
                log.accept("metrics at http://" + metricsHost + ":" + metrics.port() + "/metrics");
            }
            Recognizer recognizer = model.loadRecognizer(options, console);
            try (TranscriptionService service = builder.start(recognizer)) {
                if (metrics != null) {
                    metrics.watch(service::isLive, service::isReady, service::isHealthy);
                }
                log.accept("transcribing " + audioTopic + " into " + transcriptTopic);
                WarmUp.start(recognizer, service.maxStreams(), threads, log);
                console.onInterrupt(service::stop);
                if (!stop.isDone()) {
                    service.await();
                }
            }
        }
        return DONE;
    }

    private TranscriptionService.Builder describe(Map<String, String> settings) {
        TranscriptionService.Builder builder = TranscriptionService.builder(settings)
                .topics(audioTopic, transcriptTopic)
                .partitions(partitions)
                .threads(threads)
                .maxStreams(maxStreams)
                .maxBufferedBytes((long) maxBufferMegabytes * MEGABYTE)
                .idleTimeout(Duration.ofMillis(Math.round(idleSeconds * 1000)))
                .partials(!withoutPartials)
                .endEvents(endEvents);
        keptHeaders.forEach(builder::keepHeader);
        if (grammars != null) {
            builder.grammars(grammars);
        }
        return group == null ? builder : builder.group(group);
    }
}
