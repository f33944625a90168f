package org.sonorant.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.sonorant.Recognizer;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.kafka.service.Service;
import org.sonorant.internal.kafka.service.ServiceSettings;
import org.sonorant.internal.kafka.service.StreamSettings;

/**
 * Transcribes a topic of audio in the background. Instances of one group share its partitions, and a reader of
 * committed records sees each final once, whichever of them fail.
 *
 * <pre>{@code
 * try (TranscriptionService service = TranscriptionService.builder(Map.of("bootstrap.servers", "localhost:9092"))
 *         .start(Recognizer.english())) {
 *     service.await();
 * }
 * }</pre>
 */
public final class TranscriptionService implements AutoCloseable {
    private final Service service;
    private final ServiceMetrics metrics;
    private final FutureTask<Boolean> run;
    private volatile boolean failureThrown;

    private TranscriptionService(Cluster cluster, Service service, ServiceMetrics metrics) {
        this.service = service;
        this.metrics = metrics;
        run = new FutureTask<>(() -> {
            try (cluster) {
                service.run();
                return true;
            }
        });
    }

    /**
     * Begins to describe a service.
     *
     * @param clientSettings for all of its Kafka clients, such as {@code bootstrap.servers} and those of TLS and SASL
     */
    public static Builder builder(Map<String, String> clientSettings) {
        return new Builder(clientSettings);
    }

    /** Returns how many mono streams it decodes at once. In a small heap that is fewer than were asked for. */
    public int maxStreams() {
        return service.maxStreams();
    }

    /** Tells whether it has neither stopped nor failed. */
    public boolean isRunning() {
        return !run.isDone();
    }

    /** Tells whether it runs and is not stuck, whatever the brokers do. If not, a restart may help. */
    public boolean isLive() {
        return isRunning() && metrics.isLive();
    }

    /** Tells whether it is live and some broker answers. */
    public boolean isReady() {
        return metrics.isReady();
    }

    /** Tells whether it runs, the brokers answer, and no partition is recovering from a failure. */
    public boolean isHealthy() {
        return metrics.isHealthy();
    }

    /** Asks it to commit what is finished and to leave the group, and returns at once. Any thread may call this. */
    public void stop() {
        service.stop();
    }

    /**
     * Waits until it has stopped. It outlasts brokers that go away.
     *
     * @throws IOException if it stopped for what waiting can't mend, such as refused credentials
     */
    public void await() throws IOException, InterruptedException {
        try {
            run.get();
        } catch (ExecutionException e) {
            failureThrown = true;
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw new IllegalStateException("the service has failed", e.getCause());
        }
    }

    /** Stops it and waits for that, unless interrupted. It throws a failure that no {@link #await} has thrown. */
    @Override
    public void close() throws IOException {
        stop();
        try {
            if (!failureThrown) {
                await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The settings of a service. A method throws {@link IllegalArgumentException} for a value that makes no sense. */
    public static final class Builder {
        private final Map<String, String> clientSettings;
        private Topics topics = ServiceSettings.DEFAULT.topics();
        private int partitions = ServiceSettings.DEFAULT.partitions();
        private int threads = ServiceSettings.DEFAULT.lanes();
        private int maxStreams = ServiceSettings.DEFAULT.maxStreams();
        private long maxBufferedBytes = ServiceSettings.DEFAULT.maxBufferedBytes();
        private Duration idleTimeout = ServiceSettings.DEFAULT.idleTimeout();
        private final Set<String> keptHeaders = new HashSet<>();
        private boolean partials = true;
        private boolean endEvents;
        private Optional<Path> grammars = Optional.empty();
        private MeterRegistry registry = new CompositeMeterRegistry();
        private Consumer<String> log =
                line -> System.getLogger(TranscriptionService.class.getName()).log(System.Logger.Level.INFO, line);

        private Builder(Map<String, String> clientSettings) {
            this.clientSettings = Map.copyOf(clientSettings);
            group(clientSettings.getOrDefault("group.id", topics.group()));
        }

        /**
         * Names the topics, by default {@code audio} and {@code transcripts}. Partials and dead letters go to the
         * second name with {@code .partial} and {@code .dead} added.
         */
        public Builder topics(String audio, String transcripts) {
            topics = new Topics(audio, transcripts, topics.group());
            return this;
        }

        /** Names the consumer group. The default is the {@code group.id} setting, or else {@code sonorant}. */
        public Builder group(String group) {
            topics = new Topics(topics.audio(), topics.transcripts(), group);
            return this;
        }

        /** Sets how many partitions the audio topic gets if it is missing. The default is 4. */
        public Builder partitions(int count) {
            partitions = count;
            return checked();
        }

        /** Sets how many threads decode. The default is one for each core. */
        public Builder threads(int count) {
            threads = count;
            return checked();
        }

        /** Limits how many streams are decoded at once, by default to 100. Further ones wait in the topic, as do those that the heap would not hold. */
        public Builder maxStreams(int count) {
            maxStreams = count;
            return checked();
        }

        /** Sets how much audio may wait in memory before partitions are paused. The default is 32 MB. */
        public Builder maxBufferedBytes(long bytes) {
            maxBufferedBytes = bytes;
            return checked();
        }

        /** Sets how long a stream may have no record before it ends. The default is 30 seconds. */
        public Builder idleTimeout(Duration timeout) {
            idleTimeout = timeout;
            return checked();
        }

        /** Copies a further header of a stream's first record to its events, as {@code traceparent} and {@code tracestate} are. */
        public Builder keepHeader(String name) {
            keptHeaders.add(name);
            return checked();
        }

        /** Sets whether partials are written, as they are by default. */
        public Builder partials(boolean written) {
            partials = written;
            return this;
        }

        /** Sets whether an event of the type {@code end} follows each stream's last final. By default none does. */
        public Builder endEvents(boolean written) {
            endEvents = written;
            return this;
        }

        /** Names the folder whose files a stream may choose with its {@code grammar} header. */
        public Builder grammars(Path folder) {
            grammars = Optional.of(folder);
            return this;
        }

        /** Registers the service's meters. Use a registry for one service only. */
        public Builder metrics(MeterRegistry meters) {
            registry = meters;
            return this;
        }

        /** Takes the service's few log lines, one at a time. The default is a {@link System.Logger}. */
        public Builder log(Consumer<String> lines) {
            log = lines;
            return this;
        }

        /**
         * Creates the topics that are missing, and starts to serve.
         *
         * @throws IOException with one line and no secret, if the cluster can't be reached or used
         */
        public TranscriptionService start(Recognizer recognizer) throws IOException {
            ServiceSettings settings = settings();
            Cluster cluster = Cluster.connect(clientSettings);
            try {
                ServiceMetrics metrics = new ServiceMetrics(registry);
                TranscriptionService started = new TranscriptionService(
                        cluster, new Service(cluster, recognizer, settings, metrics, log), metrics);
                new Thread(started.run, "sonorant-poll").start();
                return started;
            } catch (IOException | RuntimeException e) {
                cluster.close();
                throw e;
            }
        }

        private Builder checked() {
            settings();
            return this;
        }

        private ServiceSettings settings() {
            return new ServiceSettings(
                    topics,
                    partitions,
                    threads,
                    maxStreams,
                    maxBufferedBytes,
                    idleTimeout,
                    new StreamSettings(keptHeaders, partials, endEvents, grammars));
        }
    }
}
