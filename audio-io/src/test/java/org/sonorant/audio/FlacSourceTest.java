package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jflac.util.CRC16;
import org.jflac.util.CRC8;
import org.junit.jupiter.api.Test;

class FlacSourceTest {
    // 8 kHz, mono, 8 bits, of unknown length.
    private static final byte[] START =
            hex("664c6143 80000022 00100010 000000000000 01f4007000000000" + "00".repeat(16));

    @Test
    void aDamagedFrameBecomesSilenceAndIsReportedAtTheEnd() throws IOException {
        byte[] file = Reading.fixture("stereo.flac");
        float[] whole = Reading.of(file).samples();
        file[file.length / 2] ^= 0x10;

        Reading reading = Reading.of(file);

        int lostFrame = Arrays.mismatch(whole, reading.samples()) / 256 * 256;
        assertThat(Arrays.copyOfRange(reading.samples(), lostFrame, lostFrame + 256))
                .containsOnly(0f);
        assertThat(reading.samples()).hasSameSizeAs(whole).endsWith(Arrays.copyOfRange(whole, 1536, 2000));
        assertThat(reading.failure()).hasMessageStartingWith("clip: the file is damaged (some audio is lost, first at");
    }

    @Test
    void anEscapedPartitionIsDecodedInAStreamOfUnknownLength() {
        // The frame has two samples, a fixed predictor of order 0, and 8-bit escaped residuals.
        Reading reading = Reading.of(Reading.join(START, frame("fff8 6402 00 01", "10 03d08180")));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).containsExactly(0.5f, -0.5f);
    }

    @Test
    void aResidualMayTakeAll32Bits() {
        // 24 bits. The first sample, 2^22, times -256 predicts -2^30, and the residual is 2^30 + 2^21.
        String bits = "0 100000 0" + "01" + "0".repeat(22) + "1001 00000 1100000000" + "01 0000 11110" + "001"
                + "00000001" + "0".repeat(22) + "0";
        String body = new BigInteger(bits.replace(" ", ""), 2).toString(16);

        Reading reading = Reading.of(Reading.join(START, frame("fff8 640c 00 01", body)));

        assertThat(reading.samples()).containsExactly(0.5f, 0.25f);
    }

    @Test
    void aChangeOfChannelsIsFollowedAndOneOfRateRefused() {
        byte[] monoThenStereo = Reading.join(frame("fff9 6402 00 01", "0040"), frame("fff9 6412 02 01", "0040 0000"));

        Reading reading =
                Reading.of(Reading.join(START, Reading.join(monoThenStereo, frame("fff9 6502 04 01", "0040"))));

        assertThat(reading.samples()).containsExactly(0.5f, 0.5f, 0.25f, 0.25f);
        assertThat(reading.failure()).hasMessageStartingWith("clip: FLAC whose sample rate changes is not supported");
    }

    @Test
    void framesPastTheDeclaredLengthAreRead() throws IOException {
        byte[] file = Reading.fixture("stereo.flac");

        Reading reading = Reading.of(Reading.join(file, file));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).hasSize(4000);
    }

    private static byte[] frame(String headerDigits, String bodyDigits) {
        byte[] header = hex(headerDigits);
        byte[] frame =
                Reading.join(Reading.join(header, new byte[] {CRC8.calc(header, header.length)}), hex(bodyDigits));
        short crc = 0;
        for (byte value : frame) {
            crc = CRC16.update(value, crc);
        }
        return Reading.join(frame, ByteBuffer.allocate(2).putShort(crc).array());
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}
