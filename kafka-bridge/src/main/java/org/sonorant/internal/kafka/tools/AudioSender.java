package org.sonorant.internal.kafka.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;

/** Sends audio as streams of 16-bit chunks with both headers. Several threads may each send a stream. */
public final class AudioSender implements AutoCloseable {
    private final Clients clients;
    private final String topic;
    private final Duration chunk;
    private final Producer<byte[], byte[]> producer;
    private volatile @Nullable Exception failure;
    private volatile boolean stopped;

    public AudioSender(Cluster cluster, String topic, Duration chunk) throws IOException {
        this.topic = topic;
        this.chunk = chunk;
        clients = cluster.clients();
        cluster.ensureTopic(topic, Topics.DEFAULT_PARTITIONS);
        try {
            producer = clients.audioProducer();
        } catch (KafkaException e) {
            throw clients.explain(e);
        }
    }

    /**
     * Sends a source to its end, and ends the stream even if the source fails.
     *
     * @param paced whether each chunk waits until its last sample would have been spoken
     * @return where the record that ends the stream lies
     */
    public RecordMetadata send(AudioSource source, String stream, boolean paced)
            throws IOException, InterruptedException {
        return send(List.of(source), stream, Map.of(), paced);
    }

    /** Does the same with the channels of one recording side by side, and with further headers on the first record. */
    public RecordMetadata send(List<AudioSource> channels, String stream, Map<String, String> headers, boolean paced)
            throws IOException, InterruptedException {
        byte[] key = keyOf(stream);
        List<Header> opening = headers.entrySet().stream()
                .<Header>map(header ->
                        new RecordHeader(header.getKey(), header.getValue().getBytes(UTF_8)))
                .toList();
        try {
            Future<RecordMetadata> end;
            try {
                sendChunks(channels, key, opening, paced);
            } finally {
                end = producer.send(new ProducerRecord<>(topic, key, null));
            }
            RecordMetadata place = end.get();
            throwIfFailed();
            return place;
        } catch (KafkaException | ExecutionException e) {
            throw clients.explain(e);
        }
    }

    /** Ends all streams after the chunk that they are reading, from any thread. */
    public void stop() {
        stopped = true;
    }

    public boolean isStopped() {
        return stopped;
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(10));
    }

    private void sendChunks(List<AudioSource> channels, byte[] key, List<Header> opening, boolean paced)
            throws IOException, InterruptedException {
        int rate = channels.get(0).sampleRate();
        PcmChunk samples = new PcmChunk(channels, (int) Math.max(1, chunk.toMillis() * rate / 1000));
        long start = System.nanoTime();
        long sent = 0;
        try {
            while (!stopped && samples.readSome()) {
                if (samples.isFull()) {
                    if (paced) {
                        TimeUnit.NANOSECONDS.sleep(
                                start + (long) (1e9 * (sent + samples.frames()) / rate) - System.nanoTime());
                    }
                    long first = sent;
                    sent += samples.frames();
                    sendChunk(key, samples, first, opening);
                    throwIfFailed();
                }
            }
        } finally {
            if (samples.frames() > 0) {
                sendChunk(key, samples, sent, opening);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of every failure.
    private void sendChunk(byte[] key, PcmChunk samples, long firstSample, List<Header> opening) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topic, null, key, samples.take(), firstSample == 0 ? opening : List.of());
        record.headers()
                .add(AudioRecord.FORMAT_HEADER, samples.format().getBytes(UTF_8))
                .add(AudioRecord.OFFSET_HEADER, Long.toString(firstSample).getBytes(UTF_8));
        producer.send(record, (place, error) -> {
            if (error != null) {
                failure = error;
                stopped = true;
            }
        });
    }

    private void throwIfFailed() throws IOException {
        Exception error = failure;
        if (error != null) {
            throw clients.explain(error);
        }
    }

    private static byte[] keyOf(String stream) throws IOException {
        byte[] key = stream.getBytes(UTF_8);
        try {
            AudioRecord.streamOf(key);
            return key;
        } catch (BadRecordException e) {
            throw new IOException("'" + stream + "': " + e.getMessage(), e);
        }
    }
}
