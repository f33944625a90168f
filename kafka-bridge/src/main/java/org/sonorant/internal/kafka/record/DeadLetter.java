package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Locale;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.options.Labels;

/**
 * A record that was refused, a warning about a stream, or the report of a gap.
 *
 * @param source the record's topic, partition and offset
 * @param records how many offsets it is about
 */
public record DeadLetter(Kind kind, String reason, String source, byte[] key, byte[] value, long records) {
    // A copy of the largest record, with a reason added, would be too large itself and fail every commit.
    private static final int MAX_VALUE_BYTES = 512 << 10;
    private static final int MAX_REASON_CHARS = 400;
    private static final byte[] NOTHING = {};

    /** What the {@code type} header says. */
    public enum Kind {
        REFUSED("refused"),
        /** A stream was transcribed, but hardly as its producer meant. */
        WARNING("warning"),
        /** A stream's producer left out some audio. */
        GAP("gap"),
        /** The log lost records, of whichever streams. */
        LOSS("gap");

        private final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    /** Takes whether its numbers are to be hidden, unless the record says so itself. Its audio is then left out. */
    public static DeadLetter refusing(ConsumerRecord<byte[], byte[]> record, String reason, boolean redacts) {
        boolean isSecret = redacts || record.headers().lastHeader(Labels.REDACT) != null;
        boolean isCopied = !isSecret && record.value() != null && record.value().length <= MAX_VALUE_BYTES;
        return of(Kind.REFUSED, reason, record, isCopied ? record.value() : NOTHING);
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

    public static DeadLetter warning(AudioRecord record, String reason) {
        return of(Kind.WARNING, reason, record.source(), NOTHING);
    }

    /** Reports that the offsets from one up to another were deleted before they were done. */
    public static DeadLetter deleted(TopicPartition partition, long from, long to) {
        return lost(partition, from, to, "were deleted before they were transcribed; raise the topic's retention");
    }

    /** Reports that a log ends before an offset that it had reached. */
    public static DeadLetter truncated(TopicPartition partition, long from, long to) {
        return lost(partition, from, to, "have been cut off the log; check the brokers for an unclean leader election");
    }

    public DeadLetter withoutValue() {
        return new DeadLetter(kind, reason, source, key, NOTHING, records);
    }

    /** Returns a letter that a compacted topic takes. */
    public DeadLetter withSomeKey() {
        return key.length > 0 ? this : new DeadLetter(kind, reason, source, source.getBytes(UTF_8), value, records);
    }

    public ProducerRecord<byte[], byte[]> toRecord(String topic) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, key.length == 0 ? null : key, value);
        record.headers()
                .add("type", kind.label.getBytes(UTF_8))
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
                sourceOf(record.topic(), record.partition(), record.offset()),
                Arrays.copyOf(key, Math.min(key.length, AudioRecord.MAX_KEY_BYTES)),
                value,
                1);
    }

    private static DeadLetter lost(TopicPartition partition, long from, long to, String cause) {
        String event = JsonObjects.object("gap", json -> {
            json.writeStringField("topic", partition.topic());
            json.writeNumberField("partition", partition.partition());
            json.writeNumberField("first_offset", from);
            json.writeNumberField("last_offset", to - 1);
        });
        String reason = "the records from offset " + from + " to " + (to - 1) + " " + cause;
        String source = sourceOf(partition.topic(), partition.partition(), from);
        return new DeadLetter(Kind.LOSS, reason, source, NOTHING, event.getBytes(UTF_8), to - from);
    }

    private static String sourceOf(String topic, int partition, long offset) {
        return topic + ":" + partition + ":" + offset;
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
