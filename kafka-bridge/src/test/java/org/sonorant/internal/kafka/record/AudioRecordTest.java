package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AudioRecordTest {
    @Test
    void noFirstSampleMakesAChunkLookLikeAFile() throws BadRecordException {
        byte[] chunk = new byte[6400];
        new Random(1).nextBytes(chunk);
        for (int sample = 0; sample <= 0xFFFF; sample++) {
            chunk[0] = (byte) sample;
            chunk[1] = (byte) (sample >> 8);
            assertThat(AudioRecord.parse(record(chunk)).looksLikeFile()).isFalse();
        }
    }

    @Test
    void aHeaderSaysThatTheValueIsRawWhateverItStartsWith() throws BadRecordException {
        ConsumerRecord<byte[], byte[]> record = record("RIFF1234".getBytes(UTF_8));
        assertThat(AudioRecord.parse(record).looksLikeFile()).isTrue();
        assertThat(AudioRecord.parse(record).opensAsFile()).isFalse();

        record.headers().add("format", "u8:8000".getBytes(UTF_8));
        assertThat(AudioRecord.parse(record).looksLikeFile()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1.5", "0x10", "99999999999999999999"})
    void anOffsetMustBeASamplesNumber(String offset) {
        ConsumerRecord<byte[], byte[]> record = record(new byte[2]);
        record.headers().add("offset", offset.getBytes(UTF_8));

        assertThatThrownBy(() -> AudioRecord.parse(record)).hasMessageContaining("offset header");
    }

    @Test
    void aDeadLetterIsSmallAndItsReasonOneLine() {
        DeadLetter letter =
                DeadLetter.refusing(record(new byte[1 << 20]), "a\n\u001b".repeat(10_000) + "way out", false);

        assertThat(letter.value()).isEmpty();
        assertThat(letter.reason()).hasSizeLessThan(500).endsWith("way out").doesNotContain("\n", "\u001b");
    }

    private static ConsumerRecord<byte[], byte[]> record(byte[] value) {
        return new ConsumerRecord<>("audio", 0, 0, "call".getBytes(UTF_8), value);
    }
}
