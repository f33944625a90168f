package org.sonorant.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OggSourceTest {
    @ParameterizedTest
    @ValueSource(strings = {"stereo.ogg", "stereo.opus"})
    void aDamagedPageIsReportedAndLaterTimesStayTrue(String name) throws IOException {
        byte[] file = Reading.fixture(name);
        float[] whole = Reading.of(file).samples();
        file[pageStarts(file).get(6) + 40] ^= 1;

        Reading damaged = Reading.of(file);

        assertThat(damaged.failure()).hasMessageContaining("some audio is lost, first at ");
        assertThat(damaged.samples()).hasSameSizeAs(whole);
        assertThat(Arrays.copyOfRange(damaged.samples(), whole.length - 500, whole.length))
                .containsExactly(Arrays.copyOfRange(whole, whole.length - 500, whole.length), within(0.01f));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stereo.ogg", "stereo.opus"})
    void joinedFilesGiveBothRecordingsAndATagBehindThemNothing(String name) throws IOException {
        byte[] file = Reading.fixture(name);
        byte[] tag = Arrays.copyOf("TAGO".getBytes(UTF_8), 128);

        Reading both = Reading.of(Reading.join(Reading.join(file, file), tag));

        assertThat(both.failure()).isNull();
        assertThat(both.samples()).hasSize(2 * Reading.of(file).samples().length);
    }

    @ParameterizedTest
    @CsvSource({"stereo.ogg, 8, 1.68", "stereo.opus, 8, 1.8", "stereo.ogg, 15, 0.11"})
    void aStreamThatIsJoinedLateStartsAtZeroAndIsNotDamaged(String name, int page, double seconds) throws IOException {
        byte[] file = Reading.fixture(name);
        List<Integer> starts = pageStarts(file);
        byte[] later = Arrays.copyOfRange(file, starts.get(page), file.length);

        Reading joined = Reading.of(Reading.join(Arrays.copyOf(file, starts.get(2)), later));

        assertThat(joined.failure()).isNull();
        assertThat((double) joined.samples().length / joined.rate()).isCloseTo(seconds, within(0.04));
        assertThat(Reading.of(later).failure())
                .hasMessageContaining("the first chunk, which holds the header, is missing");
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "6, 0"})
    void aBrokenFirstPageOfSoundAndAMissingLaterOneAreStillDamage(int page, int bytesLeft) throws IOException {
        byte[] file = Reading.fixture("stereo.opus");
        List<Integer> starts = pageStarts(file);

        Reading reading = Reading.of(Reading.join(
                Arrays.copyOf(file, starts.get(page) + bytesLeft),
                Arrays.copyOfRange(file, starts.get(page + 1), file.length)));

        assertThat(reading.failure()).hasMessageContaining("some audio is lost");
        assertThat(reading.samples()).hasSameSizeAs(Reading.of(file).samples());
    }

    @ParameterizedTest
    @CsvSource({"stereo.ogg, 0.4", "stereo.opus, 0.4", "stereo.opus, 30"})
    void aPauseThatWasNotSentIsSilenceBeforeThePacketThatEndsIt(String name, double seconds) throws IOException {
        Reading whole = Reading.of(Reading.fixture(name));
        int pause = (int) (seconds * whole.rate());

        Reading paused = Reading.of(moved(Reading.fixture(name), 6, pause));

        assertThat(paused.failure()).isNull();
        int start = Arrays.mismatch(paused.samples(), whole.samples());
        // Its page ends at 1 s in the Opus file, and at 1.096 s in the Vorbis one.
        assertThat((double) start / whole.rate()).isCloseTo(name.endsWith("opus") ? 0.9735 : 1.064, within(0.001));
        float[] expected = Arrays.copyOf(Arrays.copyOf(whole.samples(), start), whole.samples().length + pause);
        System.arraycopy(whole.samples(), start, expected, start + pause, whole.samples().length - start);
        assertThat(paused.samples()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(longs = {960, -48_000, 1L << 40})
    void jitterAJumpBackAndAJumpOfOverAnHourAddNoSilence(long samples) throws IOException {
        byte[] file = Reading.fixture("stereo.opus");

        Reading reading = Reading.of(moved(file.clone(), 10, samples));

        assertThat(reading.failure()).isNull();
        assertThat(reading.samples().length).isCloseTo(Reading.of(file).samples().length, within(960));
    }

    /** With its checksums mended, the damage gets through to the codecs. */
    @Property(tries = 300, seed = "1")
    void aForgedFileGivesSaneSamplesOrOneLine(@ForAll boolean opus, @ForAll long seed) throws IOException {
        byte[] whole = Reading.fixture(opus ? "stereo.opus" : "stereo.ogg");
        List<Integer> starts = pageStarts(whole).subList(0, 5);
        byte[] file = Arrays.copyOf(whole, starts.get(4));
        var random = new Random(seed);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            file[random.nextInt(random.nextBoolean() ? 200 : file.length)] = (byte) random.nextInt();
        }
        for (int index = 0; index < 4; index++) {
            seal(file, starts.get(index), starts.get(index + 1));
        }

        Reading reading = Reading.of(file);

        assertThat(IntStream.range(0, reading.samples().length).filter(i -> !(Math.abs(reading.samples()[i]) <= 1)))
                .isEmpty();
        if (reading.failure() != null) {
            assertThat(reading.failure()).isInstanceOf(AudioException.class).hasMessageMatching("clip: .+; .+");
        }
    }

    /** Adds to the granule positions from a page on. */
    private static byte[] moved(byte[] file, int firstPage, long samples) {
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        List<Integer> starts = pageStarts(file);
        for (int page = firstPage; page < starts.size(); page++) {
            int start = starts.get(page);
            bytes.putLong(start + 6, bytes.getLong(start + 6) + samples);
            seal(file, start, page + 1 < starts.size() ? starts.get(page + 1) : file.length);
        }
        return file;
    }

    private static void seal(byte[] file, int start, int end) {
        Arrays.fill(file, start + 22, start + 26, (byte) 0);
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(start + 22, checksum(file, start, end - start));
    }

    private static int checksum(byte[] bytes, int from, int length) {
        int sum = 0;
        for (int at = from; at < from + length; at++) {
            sum ^= bytes[at] << 24;
            for (int bit = 0; bit < 8; bit++) {
                sum = sum << 1 ^ (sum < 0 ? 0x04C11DB7 : 0);
            }
        }
        return sum;
    }

    private static List<Integer> pageStarts(byte[] file) {
        return Pattern.compile("OggS")
                .matcher(new String(file, ISO_8859_1))
                .results()
                .map(found -> found.start())
                .toList();
    }
}
