package org.sonorant.internal.kafka.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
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
        byte[] key = keyOf(stream);
        try {
            Future<RecordMetadata> end;
            try {
                sendChunks(source, key, paced);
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

    private void sendChunks(AudioSource source, byte[] key, boolean paced) throws IOException, InterruptedException {
        int rate = source.sampleRate();
        float[] samples = new float[(int) Math.max(1, chunk.toMillis() * rate / 1000)];
        long start = System.nanoTime();
        long sent = 0;
        int filled = 0;
        try {
            for (int count; !stopped && (count = source.read(samples, filled, samples.length - filled)) >= 0; ) {
                filled += count;
                if (filled == samples.length) {
                    if (paced) {
                        TimeUnit.NANOSECONDS.sleep(start + (long) (1e9 * (sent + filled) / rate) - System.nanoTime());
                    }
                    sendChunk(key, samples, filled, rate, sent);
                    sent += filled;
                    filled = 0;
                    throwIfFailed();
                }
            }
        } finally {
            if (filled > 0) {
                sendChunk(key, samples, filled, rate, sent);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of every failure.
    private void sendChunk(byte[] key, float[] samples, int count, int rate, long firstSample) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            bytes.putShort(
                    (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(samples[i] * 0x1p15f))));
        }
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key, bytes.array());
        record.headers()
                .add(AudioRecord.FORMAT_HEADER, ("s16le:" + rate + ":1").getBytes(UTF_8))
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
