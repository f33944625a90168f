package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegTest {
    private interface Opening {
        AudioSource open() throws IOException;
    }

    private static final String TONE = "-f lavfi -i aevalsrc=0.5*sin(2*PI*440*t):s=16000:d=1:n=800 ";
    private static final String SILENCE = "-f lavfi -i aevalsrc=0:s=16000:d=1 ";
    private static final String PICTURE = "-f lavfi -i color=s=32x32:r=25:d=4 ";
    // As a browser writes it, with no length and no index.
    private static final String LIVE_WEBM = "-c:a libopus -live 1 -cluster_time_limit 300 -f webm";
    private static final String CLUSTER = "\u001FC\u00B6u";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void needsFfmpeg() {
        assumeTrue(Ffmpeg.onPath(System.getenv("PATH")).isPresent());
    }

    @ParameterizedTest
    @ValueSource(strings = {"matroska", "mpegts", "mp4"})
    void soundThatStartsLateIsWhereTheVideoPlaysIt(String container) throws Exception {
        Reading reading = read(make(PICTURE + "-itsoffset 2 " + TONE + "-c:v mpeg4 -c:a aac -f " + container));

        assertThat(reading.failure()).isNull();
        assertThat(firstSound(reading, 0)).isCloseTo(2, within(0.03));
    }

    @Test
    void aHoleBecomesSilence() throws Exception {
        Reading reading =
                read(make(TONE + "-af asetpts=PTS+gte(T\\,0.49)*20/TB -c:a flac -frame_size 800 -f matroska"));

        assertThat(firstSound(reading, 1)).isCloseTo(20.5, within(0.02));
        assertThat(seconds(reading)).isCloseTo(21, within(0.01));
    }

    @Test
    void aChangeOfRateAndChannelsKeepsTheLength() throws Exception {
        byte[] first = Files.readAllBytes(make(TONE + "-ar 48000 -c:a aac -f mpegts"));
        byte[] second = Files.readAllBytes(make(TONE + "-ar 32000 -ac 2 -c:a aac -f mpegts"));

        assertThat(seconds(read(Files.write(folder.resolve("joined"), Reading.join(first, second)))))
                .isCloseTo(2, within(0.15));
    }

    @Test
    void theDefaultTrackIsReadAndAnotherCanBeChosen() throws Exception {
        Path file =
                make(SILENCE + TONE + "-map 0 -map 1 -c:a flac -disposition:0 0 -disposition:1 default -f matroska");

        assertThat(read(file).distanceFromTone()).isLessThan(0.001);
        assertThat(warnings).singleElement().asString().contains("2 audio tracks, and track 2 is read");
        assertThat(Reading.of(AudioFiles.open(file, track(1))).samples()).containsOnly(0f);
        assertThatThrownBy(() -> AudioFiles.open(file, track(3)))
                .hasMessageEndingWith("there is no track 3; choose from 1 to 2");
    }

    @Test
    void anOggHasTracksTooAndAWavOnlyOne() throws Exception {
        Path ogg = make(SILENCE + TONE + "-map 0 -map 1 -c:a libvorbis -f ogg");

        assertThat(read(ogg).samples()).containsOnly(0f);
        assertThat(warnings).singleElement().asString().contains("2 audio tracks, and track 1 is read");
        assertThat(firstSound(Reading.of(AudioFiles.open(ogg, track(2))), 0)).isLessThan(0.05);
        assertThatThrownBy(() -> AudioFiles.open(make(TONE + "-f wav"), track(2)))
                .hasMessageEndingWith("there is no track 2; it has only one");
    }

    @ParameterizedTest
    @CsvSource({"-c:a adpcm_ima_wav -f wav", "-c:a mp2 -b:a 64k -f mp2", "-c:a flac -f ogg", "-write_id3v2 1 -f adts"})
    void whatJavaCannotDecodeGoesToFfmpegFromAPipeAsFromAFile(String options) throws Exception {
        Path file = make(TONE + options);

        Reading piped = Reading.of(AudioFiles.open(Files.newInputStream(file), "pipe"));

        assertThat(piped.failure()).isNull();
        assertThat(seconds(piped)).isCloseTo(1, within(0.1));
        assertThat(piped.samples()).isEqualTo(read(file).samples());
    }

    @Test
    void theFramesThatATelephoneLeavesOutAreSilenceAndNoDamage() throws Exception {
        ByteArrayOutputStream amr = new ByteArrayOutputStream();
        amr.writeBytes("#!AMR\n".getBytes(StandardCharsets.US_ASCII));
        for (int frame = 0; frame < 200; frame++) {
            amr.writeBytes(frame < 10 || frame >= 190 ? Arrays.copyOf(new byte[] {0x3C}, 32) : new byte[] {0x7C});
        }

        Reading reading = read(Files.write(folder.resolve("call"), amr.toByteArray()));

        assertThat(reading.failure()).isNull();
        assertThat(seconds(reading)).isCloseTo(4, within(0.01));
    }

    @Test
    void aCutFileIsAnErrorButAStrayByteAfterAllOfItIsNot() throws Exception {
        byte[] file = Files.readAllBytes(make(TONE + "-c:a pcm_s16le -f matroska"));
        byte[] caf = Files.readAllBytes(make(TONE + "-c:a pcm_s24le -f caf"));

        assertThat(read(Files.write(folder.resolve("cut"), Arrays.copyOf(file, file.length / 2)))
                        .failure())
                .hasMessageContaining("can't read all of it");
        assertThat(read(Files.write(folder.resolve("odd"), Arrays.copyOf(caf, caf.length - 2)))
                        .failure())
                .isNull();
    }

    @Test
    void aLengthWithoutSamplesIsAnError() throws Exception {
        byte[] flac = Arrays.copyOf(Reading.fixture("stereo.flac"), 42);
        // Its only block says 32 bits, and no frame follows.
        flac[4] = (byte) 0x80;
        flac[20] |= 1;
        flac[21] |= (byte) 0xF0;

        assertThat(read(Files.write(folder.resolve("hollow"), flac)).failure()).hasMessageContaining("ffmpeg");
    }

    @ParameterizedTest
    @CsvSource({
        TONE + LIVE_WEBM + ", 1",
        TONE + "-c:a libopus -f webm, 1",
        TONE + "-af asetpts=PTS+2*floor(T/0.9)/TB " + LIVE_WEBM + ", 3",
        PICTURE + TONE + "-c:v mpeg4 -c:a libopus -f matroska, 1"
    })
    void anIntactRecordingInOpusDrawsNoErrorAndNoWarning(String options, double seconds) throws Exception {
        for (Reading reading : readAsFileAndPipe(bytesOf(options))) {
            assertThat(reading.failure()).isNull();
            assertThat(seconds(reading)).isCloseTo(seconds, within(0.03));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRecordingThatIsCutInItsLastBlockDrawsOnlyAWarning() throws Exception {
        byte[] file = bytesOf(TONE + LIVE_WEBM);

        for (Reading reading : readAsFileAndPipe(Arrays.copyOf(file, file.length - 20))) {
            assertThat(reading.failure()).isNull();
            assertThat(seconds(reading)).isCloseTo(1, within(0.03));
        }
        assertThat(warnings).hasSize(2).allMatch(line -> line.contains("may be cut short"));
    }

    @Test
    void soundThatIsLostInTheMiddleIsAnErrorAfterTheRest() throws Exception {
        byte[] file = bytesOf(TONE + LIVE_WEBM);
        int cluster = text(file).indexOf(CLUSTER, file.length / 4);
        Arrays.fill(file, cluster, cluster + 100, (byte) 0);

        for (Reading reading : readAsFileAndPipe(file)) {
            assertThat(reading.failure()).hasMessageContaining("can't read all of it");
            assertThat(seconds(reading)).isCloseTo(1, within(0.03));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {LIVE_WEBM, "-c:a libopus -f webm", "-ac 2 -c:a libvorbis -f webm"})
    void joinedRecordingsAreReadOneAfterAnother(String options) throws Exception {
        byte[] silence = bytesOf(SILENCE + options);
        byte[] tone = bytesOf(TONE + LIVE_WEBM);

        for (Reading reading : readAsFileAndPipe(Reading.join(tap(tone), silence, tone, tap(tone), silence))) {
            assertThat(reading.failure()).isNull();
            assertThat(firstSound(reading, 0)).isCloseTo(1, within(0.04));
            assertThat(seconds(reading)).isCloseTo(3, within(0.08));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRecordingThatWasStoppedAtOnceHasNoSamplesButAFileThatIsCutThereIsAnError() throws Exception {
        byte[] tap = tap(bytesOf(TONE + LIVE_WEBM));
        byte[] unwritten = Arrays.copyOf(Arrays.copyOf(tap, 36), 110);

        for (byte[] file : List.of(tap, unwritten)) {
            assertThat(readAsFileAndPipe(file)).allSatisfy(reading -> {
                assertThat(reading.failure()).isNull();
                assertThat(reading.samples()).isEmpty();
            });
        }
        assertThat(readAsFileAndPipe(tap(bytesOf(TONE + "-c:a libopus -f webm"))))
                .allMatch(reading -> reading.failure() instanceof AudioException);
    }

    @Test
    void laterChunksAreToldThatTheFirstIsMissing() throws Exception {
        byte[] webm = bytesOf(TONE + LIVE_WEBM);
        byte[] mp4 = bytesOf(TONE + "-c:a aac -movflags empty_moov -frag_duration 300000 -f mp4");
        int block = text(webm).indexOf('\u00A3', text(webm).lastIndexOf(CLUSTER) + 10);

        for (byte[] later : List.of(
                Arrays.copyOfRange(webm, webm.length / 3, webm.length),
                Arrays.copyOfRange(webm, block + 1, webm.length),
                Arrays.copyOfRange(mp4, text(mp4).lastIndexOf("moof") - 4, mp4.length))) {
            assertThat(readAsFileAndPipe(later))
                    .allSatisfy(reading -> assertThat(reading.failure()).hasMessageContaining("the first chunk"));
        }
    }

    private static byte[] tap(byte[] webm) {
        return Arrays.copyOf(webm, text(webm).indexOf(CLUSTER));
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private byte[] bytesOf(String options) throws Exception {
        return Files.readAllBytes(make(options));
    }

    private List<Reading> readAsFileAndPipe(byte[] bytes) throws IOException {
        return List.of(
                read(Files.write(folder.resolve("recording"), bytes)),
                read(() -> AudioFiles.open(new ByteArrayInputStream(bytes), "pipe")));
    }

    private static AudioOptions track(int number) {
        return AudioOptions.defaults().withTrack(number);
    }

    private Reading read(Path file) {
        return read(() -> AudioFiles.open(file));
    }

    private Reading read(Opening opening) {
        try {
            AudioSource source = opening.open();
            source.onWarning(warnings::add);
            return Reading.of(source);
        } catch (IOException e) {
            return new Reading(0, new float[0], e);
        }
    }

    private static double seconds(Reading reading) {
        return (double) reading.samples().length / reading.rate();
    }

    private static double firstSound(Reading reading, int fromSecond) {
        int at = fromSecond * reading.rate();
        while (Math.abs(reading.samples()[at]) < 0.2) {
            at++;
        }
        return (double) at / reading.rate();
    }

    private Path make(String options) throws Exception {
        Path file = Files.createTempFile(folder, "made", "");
        List<String> command = new ArrayList<>(List.of(("ffmpeg -nostdin -y -v error " + options).split(" ")));
        command.add(file.toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        return file;
    }
}
