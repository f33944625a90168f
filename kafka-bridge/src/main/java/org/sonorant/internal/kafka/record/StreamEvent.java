package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * An event as it is written to a topic.
 *
 * @param headers those that its stream keeps
 */
public record StreamEvent(String stream, boolean isFinal, String json, List<Header> headers) {
    private static final int OVERHEAD_BYTES = 200;

    public ProducerRecord<byte[], byte[]> toRecord(String topic) {
        return new ProducerRecord<>(topic, null, stream.getBytes(UTF_8), json.getBytes(UTF_8), headers);
    }

    /** Returns about how much memory it holds. Its headers are shared. */
    public int bytes() {
        return OVERHEAD_BYTES + json.length();
    }
}
