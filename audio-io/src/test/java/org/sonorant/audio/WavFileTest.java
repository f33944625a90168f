package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WavFileTest {
    private static final byte[] HALF_AND_MINUS_HALF = {0, 0x40, 0, (byte) 0xC0};
    private static final byte[] FORMAT = format(1, 16_000);
    private static final byte[] DATA = chunk("data", 4, HALF_AND_MINUS_HALF);

    @ParameterizedTest
    @ValueSource(longs = {0, 0x7FFFF000L, 0x7FFFFFFFL, 0x80000000L, 0xFFFFFFFFL})
    void theFalseLengthOfAPipeIsNoTruncation(long length) {
        assertHoldsTheTwoSamples(wav("RIFF", FORMAT, chunk("data", length, HALF_AND_MINUS_HALF)));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void aChunkOfOddSizeIsPassedWithOrWithoutItsPadding(int stored) {
        assertHoldsTheTwoSamples(wav("RIFF", chunk("bext", 3, new byte[stored]), FORMAT, DATA));
    }

    @Test
    void tagsAfterTheSamplesAreNotSamples() {
        byte[] tags = chunk("LIST", 8, new byte[8]);

        assertHoldsTheTwoSamples(wav("RIFF", FORMAT, DATA, tags));
        assertThat(wav("RIFF", FORMAT, chunk("data", 0, new byte[0]), tags).samples())
                .isEmpty();
    }

    @Test
    void samplesPastTheLengthThatACrashedRecorderLeftAreRead() {
        var written = new byte[400];
        new Random(1).nextBytes(written);

        assertThat(wav("RIFF", FORMAT, chunk("data", 100, written)).samples())
                .isEqualTo(wav("RIFF", FORMAT, chunk("data", 400, written)).samples());
        assertHoldsTheTwoSamples(wav("RIFF", FORMAT, DATA, chunk("id3 ", 400, written)));
    }

    @Test
    void rf64TakesItsLengthFromItsOwnChunk() {
        byte[] sizes = new byte[28];
        sizes[8] = 4;

        assertHoldsTheTwoSamples(wav(
                "RF64",
                chunk("ds64", sizes.length, sizes),
                FORMAT,
                chunk("data", 0xFFFFFFFFL, HALF_AND_MINUS_HALF),
                chunk("LIST", 8, new byte[8])));
    }

    @Test
    void aHeaderPastTheLimitsIsRefusedWithTheReason() {
        assertThat(wav("RIFF", format(1, 100), DATA).failure())
                .hasMessage("clip: its header gives a rate of 100 Hz; export it at 8000 to 192000 Hz");
        assertThat(wav("RIFF", format(0x11, 8000), DATA).failure()).hasMessageContaining("ADPCM");
        assertThat(wav("RIFF", DATA).failure()).hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @ValueSource(longs = {4, 0, 0xFFFFFFFFL})
    void joinedFilesGiveAllTheirSamplesAndNoneOfTheirHeaders(long length) {
        byte[] blob = file("RIFF", FORMAT, chunk("data", length, HALF_AND_MINUS_HALF));
        byte[] empty = file("RIFF", FORMAT, chunk("data", 0, new byte[0]));
        byte[] tagged = file("RIFF", FORMAT, DATA, chunk("LIST", 100, new byte[100]));

        Reading reading = Reading.of(Reading.join(blob, empty, tagged, blob));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).containsExactly(0.5f, -0.5f, 0.5f, -0.5f, 0.5f, -0.5f);
    }

    @Test
    void aJoinedFileMayHaveAnotherEncodingAndMoreChannels() throws IOException {
        byte[] narrow = Reading.fixture("u8.wav");
        byte[] wide = Reading.fixture("extensible.wav");

        Reading reading = Reading.of(Reading.join(narrow, wide, narrow));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).hasSize(1200);
        assertThat(reading.distanceFromTone()).isLessThan(0.004);
    }

    @Test
    void aJoinedFileThatIsCutOrHasAnotherRateIsAnErrorAfterTheSamplesBeforeIt() {
        byte[] first = file("RIFF", FORMAT, DATA);

        Reading slower = Reading.of(Reading.join(first, file("RIFF", format(1, 8000), DATA)));
        Reading cut = Reading.of(Reading.join(first, Arrays.copyOf(first, first.length - 2)));

        assertThat(slower.samples()).containsExactly(0.5f, -0.5f);
        assertThat(slower.failure()).hasMessageContaining("different rates");
        assertThat(cut.samples()).containsExactly(0.5f, -0.5f, 0.5f);
        assertThat(cut.failure()).isInstanceOf(TruncatedAudioException.class);
    }

    private static void assertHoldsTheTwoSamples(Reading reading) {
        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).containsExactly(0.5f, -0.5f);
    }

    private static Reading wav(String kind, byte[]... chunks) {
        return Reading.of(file(kind, chunks));
    }

    private static byte[] file(String kind, byte[]... chunks) {
        return Reading.join((kind + "....WAVE").getBytes(StandardCharsets.US_ASCII), Reading.join(chunks));
    }

    private static byte[] format(int codec, int rate) {
        ByteBuffer body = ByteBuffer.allocate(18).order(ByteOrder.LITTLE_ENDIAN);
        body.putShort((short) codec).putShort((short) 1).putInt(rate).putInt(2 * rate);
        body.putShort((short) 2).putShort((short) 16);
        return chunk("fmt ", 18, body.array());
    }

    private static byte[] chunk(String id, long declaredSize, byte[] body) {
        ByteBuffer chunk = ByteBuffer.allocate(8 + body.length).order(ByteOrder.LITTLE_ENDIAN);
        chunk.put(id.getBytes(StandardCharsets.US_ASCII))
                .putInt((int) declaredSize)
                .put(body);
        return chunk.array();
    }
}
