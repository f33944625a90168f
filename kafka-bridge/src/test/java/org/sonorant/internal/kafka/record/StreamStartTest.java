package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamStartTest {
    private static final int WAV_HEADER_BYTES = 44;
    private static final long MINUTE = 60_000;

    private final byte[] wav = Files.readAllBytes(Path.of("../samples/hello.wav"));
    private final byte[] chunk = Arrays.copyOfRange(wav, 20_000, 20_640);
    private final Hold hold = new Hold(
            opening(null, record(0, chunk, "format=s16le:8000:2 channel=each words=zyxel tenant=acme traceparent=1")),
            MINUTE,
            3);

    StreamStartTest() throws Exception {}

    @ParameterizedTest
    @ValueSource(strings = {"", "format=s16le:8000:2", "tenant=acme traceparent=2", "words=zyxel", "offset=480000"})
    void aCallGoesOnAfterAHoldAsItBegan(String headers) throws Exception {
        StreamStart start = start(hold, record(2 * MINUTE, chunk, headers));

        assertThat(start.options()).isEqualTo(hold.opening().options());
        assertThat(start.progress().opening().kept())
                .hasSize(2)
                .isEqualTo(hold.opening().kept());
        assertThat(start.progress().opening().startedMillis()).isEqualTo(headers.contains("offset") ? 0 : 2 * MINUTE);
        assertThat(start.progress().mark().carried()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"2, format=mulaw:8000:1", "2, tenant=other", "2, words=other", "2, offset=0", "242, ''"})
    void anotherCallUnderTheKeyTakesNothingFromTheHold(int minutes, String headers) throws Exception {
        AudioRecord first = record(minutes * MINUTE, chunk, headers);

        assertThat(opening(hold, first)).isEqualTo(opening(null, first));
    }

    @Test
    void aFileTakesNothingFromAHold() throws Exception {
        assertThat(opening(hold, record(MINUTE, wav, ""))).isEqualTo(opening(null, record(MINUTE, wav, "")));
    }

    @ParameterizedTest
    @CsvSource({
        // Avro: the bytes alone, and between a string and a time.
        "0000000001800a, ''",
        "00000186a10c63616c6c2d31800a, 80d0e4a5c362",
        // Protobuf: the type's index, a string, the bytes and a number.
        "0000000100000a0161128005, 1807",
        "00000000077b2261223a22, 227d"
    })
    void aSchemaRegistrysFramingGetsAWarning(String before, String after) throws Exception {
        HexFormat hex = HexFormat.of();
        byte[] value = hex.parseHex(before + hex.formatHex(chunk) + after);

        assertThat(start(null, record(0, value, "")).warnings())
                .singleElement()
                .asString()
                .contains("schema registry");
    }

    @Test
    void soDoesASchemasIdInAHeader() throws Exception {
        assertThat(start(null, record(0, chunk, "__value_schema_id=1")).warnings())
                .singleElement()
                .asString()
                .contains("schema registry");
    }

    @ParameterizedTest
    @CsvSource({"1, 320", "1, 640", "1, 3200", "16, 640", "256, 640"})
    void speechIsNotTakenForThatWhereverItIsCut(int quieter, int bytes) {
        ByteBuffer samples = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = WAV_HEADER_BYTES; at < wav.length; at += Short.BYTES) {
            samples.putShort(at, (short) (samples.getShort(at) / quieter));
        }
        for (int at = WAV_HEADER_BYTES; at + bytes <= wav.length; at += Short.BYTES) {
            byte[] value = Arrays.copyOfRange(wav, at, at + bytes);
            assertThat(SchemaFraming.isOn(new ConsumerRecord<>("audio", 0, 0, new byte[1], value)))
                    .isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"format=s16le:16000:1", "format=opus", "offset=0"})
    void aFileThatHeadersCallSomethingElseGetsAWarning(String headers) throws Exception {
        for (byte[] file : new byte[][] {wav, "ID3\u0004tags".getBytes(UTF_8)}) {
            assertThat(start(null, record(0, file, headers)).warnings())
                    .singleElement()
                    .asString()
                    .contains("format=file");
            assertThat(start(null, record(0, file, "format=file")).warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"words", "spot", "grammar", "channel"})
    void anOptionThatIsNotUtf8IsLeftOutWithAWarning(String name) throws Exception {
        StreamStart start = start(null, record(0, chunk, name + "=Vérry"));

        assertThat(start.options()).isEqualTo(start(null, record(0, chunk, "")).options());
        assertThat(start.warnings()).singleElement().asString().contains("the " + name + " header is not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"format", "offset"})
    void aRecordWhoseOwnHeaderIsNotUtf8IsRefused(String name) {
        assertThatThrownBy(() -> record(0, chunk, name + "=µ")).hasMessageContaining(name + " header is not UTF-8");
    }

    private static Opening opening(@Nullable Hold hold, AudioRecord first) throws IOException {
        return start(hold, first).progress().opening();
    }

    private static StreamStart start(@Nullable Hold hold, AudioRecord first) throws IOException {
        return StreamStart.at(first, null, hold, Set.of("tenant"));
    }

    /** Writes the headers in Latin-1. */
    private static AudioRecord record(long millis, byte[] value, String headers) throws BadRecordException {
        RecordHeaders parsed = new RecordHeaders();
        Arrays.stream(headers.split(" "))
                .filter(header -> !header.isEmpty())
                .map(header -> header.split("="))
                .forEach(parts -> parsed.add(parts[0], parts[1].getBytes(ISO_8859_1)));
        return AudioRecord.parse(new ConsumerRecord<>(
                "audio",
                0,
                0,
                millis,
                TimestampType.CREATE_TIME,
                0,
                0,
                new byte[] {'a'},
                value,
                parsed,
                Optional.empty()));
    }
}
