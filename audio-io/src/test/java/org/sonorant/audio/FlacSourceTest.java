package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jflac.util.CRC16;
import org.jflac.util.CRC8;
import org.junit.jupiter.api.Test;

class FlacSourceTest {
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
        // 8 kHz, mono, 8 bits. The frame has two samples, a fixed predictor of order 0, and 8-bit escaped residuals.
        byte[] start = hex("664c6143 80000022 00100010 000000000000 01f4007000000000" + "00".repeat(16));
        byte[] header = hex("fff8 6402 00 01");
        byte[] frame = Reading.join(header, new byte[] {CRC8.calc(header, header.length)});
        frame = Reading.join(frame, hex("10 03d08180"));
        short crc = 0;
        for (byte value : frame) {
            crc = CRC16.update(value, crc);
        }
        byte[] checksum = ByteBuffer.allocate(2).putShort(crc).array();

        Reading reading = Reading.of(Reading.join(start, Reading.join(frame, checksum)));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).containsExactly(0.5f, -0.5f);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}
