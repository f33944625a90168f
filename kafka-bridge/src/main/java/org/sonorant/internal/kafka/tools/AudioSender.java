package org.sonorant.internal.kafka.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.BlockReader;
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
        BlockReader reader = new BlockReader(channels, chunk, true);
        int rate = reader.layout().format().sampleRate();
        long start = System.nanoTime();
        for (Block.Split block; !stopped && (block = reader.next()) != null; ) {
            if (paced) {
                TimeUnit.NANOSECONDS.sleep(start + (long) (1e9 * block.endFrame() / rate) - System.nanoTime());
            }
            if (block.frames() > 0) {
                sendChunk(key, block, opening);
            }
            throwIfFailed();
        }
    }

    private static byte[] interleaved(Block.Split block) {
        ByteBuffer bytes = ByteBuffer.allocate(block.frames() * block.samples().length * Short.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0; frame < block.frames(); frame++) {
            for (float[] channel : block.samples()) {
                bytes.putShort((short)
                        Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(channel[frame] * 0x1p15f))));
            }
        }
        return bytes.array();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of every failure.
    private void sendChunk(byte[] key, Block.Split block, List<Header> opening) {
        RawFormat rawFormat = block.layout().format();
        long firstSample = block.firstFrame();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topic, null, key, interleaved(block), firstSample == 0 ? opening : List.of());
        record.headers()
                .add(
                        AudioRecord.FORMAT_HEADER,
                        RawFormat.s16le(rawFormat.sampleRate(), rawFormat.channels())
                                .toString()
                                .getBytes(UTF_8))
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
