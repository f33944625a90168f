package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.lanes.Heap;
import org.sonorant.internal.lanes.Workers;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.stream.Engine;

/** One instance from start to end: it makes the topics, the clients and the threads, and takes them down again. */
public final class Service {
    private static final Duration LEAVING = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final ServiceSettings settings;
    private final ServiceMetrics metrics;
    private final QuietLog log;
    private final Recognizers recognizers;
    private final Places places;
    private final List<TopicPartition> statePartitions;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean stopped;

    /** Creates the topics that are missing. */
    public Service(
            Cluster cluster,
            Recognizer recognizer,
            ServiceSettings settings,
            ServiceMetrics metrics,
            java.util.function.Consumer<String> log)
            throws IOException {
        this.cluster = cluster;
        this.settings = settings;
        this.metrics = metrics;
        this.log = new QuietLog(log);
        recognizers = new Recognizers(recognizer, settings.streams().grammars());
        Topics topics = settings.topics();
        try {
            // Settings that it refuses would later look like a failure that is worth trying again.
            cluster.clients().transactionalProducer(topics.group()).close(Duration.ZERO);
        } catch (KafkaException e) {
            throw cluster.clients().explain(e);
        }
        int partitions =
                cluster.ensureTopic(topics.audio(), settings.partitions()).size();
        for (String topic : List.of(topics.transcripts(), topics.partials(), topics.deadLetters())) {
            cluster.ensureTopic(topic, partitions);
        }
        statePartitions = cluster.ensureCompactedTopic(topics.states(), partitions);
        TopicChecks.run(cluster, topics, this.log);
        places = new Places(
                settings, Engine.of(recognizer).streamBytes(), recognizer.refines(), Heap::measure, this.log);
    }

    /** Serves on the caller's thread until {@link #stop}, then commits and leaves the group. */
    public void run() throws IOException, InterruptedException {
        ExecutorService makers = Executors.newSingleThreadExecutor(work -> new Thread(work, "sonorant-options"));
        DeadTopic deadTopic = new DeadTopic(settings.topics().deadLetters(), log);
        try (PartialSender partials =
                        new PartialSender(cluster.clients(), settings.topics().partials(), metrics, log);
                Workers workers = new Workers(
                        settings.lanes(), recognizers.plain().refines() ? settings.lanes() : 0, this::fail)) {
            metrics.watchCpu(workers::cpuSeconds);
            poll(new Decoding(
                    recognizers,
                    settings,
                    workers,
                    this::fail,
                    makers,
                    places,
                    partials::send,
                    deadTopic,
                    metrics,
                    log));
        } catch (KafkaException e) {
            throw cluster.clients().explain(e);
        } finally {
            makers.shutdownNow();
            metrics.reportStopped();
        }
        Throwable laneFailure = failure.get();
        if (laneFailure != null) {
            throw new IllegalStateException("a lane has failed", laneFailure);
        }
    }

    public int maxStreams() {
        return places.most();
    }

    /** Makes {@link #run} end, from any thread. */
    public void stop() {
        stopped = true;
    }

    private void poll(Decoding decoding) throws IOException, InterruptedException {
        Consumer<byte[], byte[]> consumer =
                cluster.clients().groupMember(settings.topics().group());
        try {
            new PollLoop(cluster, consumer, decoding, statePartitions).run(() -> stopped);
        } finally {
            consumer.close(CloseOptions.timeout(LEAVING));
        }
    }

    private void fail(Throwable error) {
        failure.compareAndSet(null, error);
        stop();
    }
}
