package org.sonorant.internal.kafka.record;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Recognises what a schema registry's serializer writes: a zero byte, the schema's id in four bytes, and a message. Quiet
 * samples often start like that, so the message must show itself too.
 */
final class SchemaFraming {
    // Confluent's and Apicurio's serializers can put the id there instead.
    private static final List<String> ID_HEADERS =
            List.of("__value_schema_id", "apicurio.value.globalId", "apicurio.value.contentId");
    private static final int MESSAGE_START = 5;
    // Registries count from 1, and Confluent Cloud from 100,001. A higher limit would take more samples for an id.
    private static final int HIGHEST_ID = 1 << 17;
    private static final int LEAST_AUDIO_BYTES = 64;
    // For the fields beside the audio, such as an id and a time.
    private static final int MOST_OTHER_BYTES = 160;
    private static final int PROTOBUF_BYTES_TYPE = 2;

    private SchemaFraming() {}

    static boolean isOn(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        return ID_HEADERS.stream().anyMatch(name -> record.headers().lastHeader(name) != null)
                || (startsWithId(value) && (isJson(value) || hasFieldOfAudio(value)));
    }

    private static boolean startsWithId(byte[] value) {
        if (value.length < LEAST_AUDIO_BYTES || value[0] != 0) {
            return false;
        }
        int id = ByteBuffer.wrap(value).getInt(1);
        // Samples of 32 bits that were made from fewer all start with a zero.
        boolean isPadded = IntStream.range(1, 8).allMatch(sample -> value[Integer.BYTES * sample] == 0);
        return id > 0 && id <= HIGHEST_ID && !isPadded;
    }

    private static boolean isJson(byte[] value) {
        return value[MESSAGE_START] == '{' && value[MESSAGE_START + 1] == '"' && value[value.length - 1] == '}';
    }

    private static boolean hasFieldOfAudio(byte[] value) {
        return IntStream.range(MESSAGE_START, Math.min(MOST_OTHER_BYTES, value.length - LEAST_AUDIO_BYTES))
                .anyMatch(at -> isLengthOfAudio(value, at));
    }

    /** Both formats put a varint before a field of bytes: Avro twice its length, and Protobuf the length after a tag. */
    private static boolean isLengthOfAudio(byte[] value, int at) {
        int number = 0;
        for (int i = 0; i < Integer.BYTES; i++) {
            number |= (value[at + i] & 0x7F) << (7 * i);
            if (value[at + i] >= 0) {
                int start = at + i + 1;
                return value[at + i] > 0
                        && ((number % 2 == 0 && fillsValue(value, start, number / 2))
                                || (isProtobufTag(value, at - 1) && fillsValue(value, start, number)));
            }
        }
        return false;
    }

    /** A Protobuf message follows the index of its type, so its first tag is not at the start. */
    private static boolean isProtobufTag(byte[] value, int at) {
        return at > MESSAGE_START && value[at] >> 3 > 0 && (value[at] & 7) == PROTOBUF_BYTES_TYPE;
    }

    private static boolean fillsValue(byte[] value, int start, int length) {
        return length >= LEAST_AUDIO_BYTES
                && start + length <= value.length
                && value.length - length <= MOST_OTHER_BYTES;
    }
}
