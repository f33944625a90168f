package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Mp3SourceTest {
    private static final int BARE_FRAME_SIZE = 108;

    @Test
    void joinedFilesGiveBothRecordings() throws IOException {
        byte[] file = Reading.fixture("tagged.mp3");

        Reading reading = Reading.of(Reading.join(file, file));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).hasSize(2 * 11_025);
    }

    @Test
    void framesInsideATagAreNotAudio() throws IOException {
        byte[] file = Reading.fixture("bare.mp3");
        byte[] tagOf1024Bytes =
                Reading.join(new byte[] {'I', 'D', '3', 3, 0, 0, 0, 0, 8, 0}, Arrays.copyOf(file, 1024));

        Reading reading = Reading.of(Reading.join(tagOf1024Bytes, file));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).isEqualTo(Reading.of(file).samples());
    }

    @Test
    void aStreamJoinedInTheMiddleOfAFrameIsRead() throws IOException {
        byte[] file = Reading.fixture("bare.mp3");

        Reading reading = Reading.of(Arrays.copyOfRange(file, BARE_FRAME_SIZE / 2, file.length));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples()).hasSize(Reading.of(file).samples().length - 576);
    }

    @Test
    void aBrokenFrameIsReportedAfterTheRest() throws IOException {
        byte[] file = Reading.fixture("bare.mp3");
        int length = Reading.of(file).samples().length;
        file[6 * BARE_FRAME_SIZE] = 0;

        Reading reading = Reading.of(file);

        assertThat(reading.samples()).hasSize(length - 576);
        assertThat(reading.failure()).hasMessageContaining("damaged");
    }

    @Test
    void filesDecodedAtOnceDoNotDisturbEachOther() throws IOException {
        List<byte[]> files = List.of(Reading.fixture("bare.mp3"), Reading.fixture("tagged.mp3"));

        List<Reading> readings = IntStream.range(0, 32)
                .parallel()
                .mapToObj(i -> Reading.of(files.get(i % 2)))
                .toList();

        for (int i = 0; i < readings.size(); i++) {
            assertThat(readings.get(i).samples())
                    .isEqualTo(Reading.of(files.get(i % 2)).samples());
        }
    }
}
