package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Locale;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.sonorant.internal.json.JsonObjects;

/**
 * A record that was refused, or the report of a gap before a record.
 *
 * @param source the record's topic, partition and offset
 */
public record DeadLetter(Kind kind, String reason, String source, byte[] key, byte[] value) {
    // A copy of the largest record, with a reason added, would be too large itself and fail every commit.
    private static final int MAX_VALUE_BYTES = 512 << 10;
    private static final int MAX_REASON_CHARS = 400;
    private static final byte[] NOTHING = {};

    /** What the {@code type} header says. */
    public enum Kind {
        REFUSED,
        GAP;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static DeadLetter refusing(ConsumerRecord<byte[], byte[]> record, String reason) {
        byte[] value = record.value() == null || record.value().length > MAX_VALUE_BYTES ? NOTHING : record.value();
        return of(Kind.REFUSED, reason, record, value);
    }

    public static DeadLetter gapBefore(AudioRecord record, double startSeconds, double endSeconds) {
        String reason = String.format(
                Locale.ROOT,
                "the audio from %.3f to %.3f s is missing; check that the producer sends every chunk",
                startSeconds,
                endSeconds);
        String event = JsonObjects.object("gap", json -> {
            json.writeStringField("stream", record.stream());
            JsonObjects.writeThousandths(json, "start", startSeconds);
            JsonObjects.writeThousandths(json, "end", endSeconds);
        });
        return of(Kind.GAP, reason, record.source(), event.getBytes(UTF_8));
    }

    public ProducerRecord<byte[], byte[]> toRecord(String topic) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key.length == 0 ? null : key, value);
        record.headers()
                .add("type", kind.label().getBytes(UTF_8))
                .add("reason", reason.getBytes(UTF_8))
                .add("source", source.getBytes(UTF_8));
        return record;
    }

    /** Returns about how much memory it holds. */
    public int bytes() {
        return key.length + value.length + MAX_REASON_CHARS;
    }

    private static DeadLetter of(Kind kind, String reason, ConsumerRecord<byte[], byte[]> record, byte[] value) {
        byte[] key = record.key() == null ? NOTHING : record.key();
        return new DeadLetter(
                kind,
                oneShortLine(reason),
                record.topic() + ":" + record.partition() + ":" + record.offset(),
                Arrays.copyOf(key, Math.min(key.length, AudioRecord.MAX_KEY_BYTES)),
                value);
    }

    /** A reason may quote a header of any length and content. Its end holds the way out. */
    private static String oneShortLine(String reason) {
        int half = MAX_REASON_CHARS / 2;
        String cut = reason.length() <= MAX_REASON_CHARS
                ? reason
                : reason.substring(0, half) + "..." + reason.substring(reason.length() - half);
        return cut.replaceAll("\\R|\\p{Cc}", " ");
    }
}
