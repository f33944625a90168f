package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.json.EventParser;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.kafka.tools.AudioSender;
import org.sonorant.internal.kafka.tools.TranscriptEvent;
import org.sonorant.internal.kafka.tools.TranscriptReader;
import org.sonorant.internal.pipeline.StageWatch;
import org.sonorant.kafka.TranscriptionService;

/** A producer, a service and a reader in this process, on topics of their own that are deleted at the end. */
public final class KafkaRoute implements Route {
    private static final String READER = "reader";
    private static final long CHECK_MILLIS = 20;

    public static final List<String> STAGES =
            List.of(PacedSource.STAGE, ServiceStages.BROKER, ServiceStages.LANE, READER);

    private final String prefix = "sonorant-latency-" + Long.toHexString(new Random().nextLong());
    private final Topics topics = new Topics(prefix + ".audio", prefix + ".transcripts", prefix);
    private final Map<String, RecognitionListener> listeners = new ConcurrentHashMap<>();
    private final Queue<RecordMetadata> ends = new ConcurrentLinkedQueue<>();
    private final AtomicInteger streams = new AtomicInteger();
    private final ServiceStages stages = new ServiceStages();
    private final Cluster cluster;
    private final TranscriptionService service;
    private final int sampleRate;
    private @Nullable Replaying replaying;
    private volatile boolean allCommitted;

    private record Replaying(AudioSender sender, FutureTask<Boolean> reading) {}

    public KafkaRoute(Map<String, String> clientSettings, Recognizer recognizer) throws IOException {
        sampleRate = recognizer.sampleRate();
        cluster = Cluster.connect(clientSettings);
        try {
            service = TranscriptionService.builder(clientSettings)
                    .topics(topics.audio(), topics.transcripts())
                    .group(topics.group())
                    .maxStreams(2 * ReplayPlan.MOST_STREAMS)
                    .metrics(stages)
                    .log(line -> {})
                    .start(recognizer);
        } catch (IOException e) {
            cluster.close();
            throw e;
        }
    }

    @Override
    public Layout layout() {
        return new Layout("kafka", sampleRate, STAGES);
    }

    @Override
    public void begin(StageWatch watch, Duration chunk) throws IOException, InterruptedException {
        while (stages.get(ServiceMetrics.PARTITIONS).gauge().value() < Topics.DEFAULT_PARTITIONS) {
            waitAMoment();
        }
        stages.reportTo(watch);
        allCommitted = false;
        AudioSender sender = new AudioSender(cluster, topics.audio(), chunk);
        TranscriptReader reader =
                new TranscriptReader(cluster, List.of(topics.partials(), topics.transcripts()), false);
        replaying = new Replaying(sender, new FutureTask<>(() -> read(reader, watch)));
        new Thread(replaying.reading(), "sonorant-reader").start();
    }

    @Override
    public void play(AudioSource source, RecognitionListener listener) throws IOException, InterruptedException {
        String key = Integer.toString(streams.incrementAndGet());
        listeners.put(key, listener);
        ends.add(Objects.requireNonNull(replaying).sender().send(source, key, false));
    }

    @Override
    public void drain() throws IOException, InterruptedException {
        for (RecordMetadata end; (end = ends.poll()) != null; ) {
            while (!cluster.hasCommitted(
                    topics.group(), new TopicPartition(end.topic(), end.partition()), end.offset())) {
                waitAMoment();
            }
        }
        allCommitted = true;
        Replaying ended = Objects.requireNonNull(replaying);
        replaying = null;
        ended.sender().close();
        Tasks.resultOf(ended.reading());
        listeners.clear();
    }

    @Override
    public void close() throws IOException {
        if (replaying != null) {
            replaying.reading().cancel(true);
            replaying.sender().close();
        }
        try (cluster) {
            try {
                service.close();
            } finally {
                cluster.delete(topics);
            }
        }
    }

    private void waitAMoment() throws IOException, InterruptedException {
        if (!service.isRunning()) {
            service.await();
            throw new IOException("the service has stopped before the end of the replay");
        }
        Thread.sleep(CHECK_MILLIS);
    }

    private boolean read(TranscriptReader reader, StageWatch watch) throws IOException {
        try (reader) {
            while (!allCommitted) {
                deliver(reader.poll(), watch);
            }
            deliver(reader.readToEnd(), watch);
            return true;
        }
    }

    private void deliver(List<TranscriptEvent> events, StageWatch watch) throws IOException {
        for (TranscriptEvent event : events) {
            long waited = System.currentTimeMillis() - event.timestampMillis();
            long start = System.nanoTime();
            RecognitionListener listener = listeners.get(event.stream());
            if (listener != null) {
                EventParser.deliver(event.json(), listener);
                watch.passed(READER, TimeUnit.MILLISECONDS.toNanos(waited), System.nanoTime() - start);
            }
        }
    }
}
