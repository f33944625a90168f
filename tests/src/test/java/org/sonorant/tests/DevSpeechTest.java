package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.FinalResult;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.internal.benchmark.Degradation;
import org.sonorant.internal.benchmark.Robustness;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.events.StreamEvents;
import org.sonorant.internal.formats.NistFiles;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;

/** The English model at its default settings, on a fixed share of the two dev sets. */
@RealSpeech
class DevSpeechTest {
    private static Decoded read;
    private static Decoded field;
    private static Decoded dynamic;

    @BeforeAll
    static void decodeOnce() throws Exception {
        read = Decoded.of(clips("dev-read", Gates.DEV_CLIP_STEP));
        dynamic = Decoded.of(clips("dev-read", Gates.SLDS_CLIP_STEP), "--acoustic=slds");
        field = Decoded.of(clips("dev-field", Gates.DEV_CLIP_STEP));
    }

    @Test
    void readSpeechKeepsItsAccuracy() {
        read.checkErrorRate(Gates.DEV_READ_WER_PERCENT);
    }

    @Test
    void scliteReadsTheCtmAndFindsTheConfidenceInformative(@TempDir Path folder) throws Exception {
        SortedMap<String, String> said = new TreeMap<>();
        SortedMap<String, String> heard = new TreeMap<>();
        for (int index = 0; index < field.streams.size(); index++) {
            Clip clip = field.set.clips().get(index);
            String id = NistFiles.stem(clip.audio().toString());
            List<Word> words = field.streams.get(index).events().stream()
                    .flatMap(event -> event.words().stream())
                    .map(word -> new Word(word.word(), word.start(), word.end(), word.confidence()))
                    .toList();
            said.put(id, id + " 1 all 0 100 " + String.join(" ", ScoringText.words(clip.text())));
            heard.put(
                    id,
                    NistFiles.ctm(id).add(FinalResult.builder(id, 0, 0, words).build()));
        }
        Path stm = Files.write(folder.resolve("said.stm"), said.values());
        Path ctm = Files.writeString(folder.resolve("heard.ctm"), String.join("", heard.values()));

        List<String> table = Run.of("sctk", "sclite", "-r", stm, "stm", "-h", ctm, "ctm", "-o", "sum", "stdout")
                .successfulOutput();

        String[] sums = table.stream()
                .filter(line -> line.contains("Sum/Avg"))
                .findFirst()
                .orElseThrow()
                .strip()
                .split("[| ]+");
        assertThat(Double.parseDouble(sums[sums.length - 1])).isBetween(Gates.LEAST_CONFIDENCE_NCE, 1.0);
    }

    @Test
    void fieldSpeechKeepsItsAccuracy() {
        field.checkErrorRate(Gates.DEV_FIELD_WER_PERCENT);
    }

    @Test
    void theSldsKeepsItsAccuracy() {
        dynamic.checkErrorRate(Gates.SLDS_WER_PERCENT);
    }

    @Test
    void callsKeepTheirAccuracy(@TempDir Path folder) throws Exception {
        Decoded.of(Degradation.asCalls(clips("dev-read", Gates.DEGRADED_CLIP_STEP), folder))
                .checkErrorRate(Gates.CALLS_WER_PERCENT);
    }

    @Test
    void speechInNoiseKeepsItsAccuracy(@TempDir Path folder) throws Exception {
        SpeechSet clean = clips("dev-read", Gates.DEGRADED_CLIP_STEP);
        Decoded.of(Degradation.withNoise(clean, Project.speech("noise"), Robustness.NOISE_DECIBELS, folder))
                .checkErrorRate(Gates.NOISY_WER_PERCENT);
    }

    @Test
    void everyStreamKeepsTheEventContract() {
        assertThat(Stream.concat(read.streams.stream(), field.streams.stream()))
                .as("streams with stable words in a partial")
                .anyMatch(stream -> stream.events().stream()
                        .anyMatch(event -> !event.isFinal() && !event.stable().isEmpty()));
        for (Decoded set : List.of(read, field, dynamic)) {
            set.streams.forEach(stream ->
                    EventContract.check(stream, RecognizerOptions.defaults().maxLag()));
        }
    }

    private static SpeechSet clips(String name, int step) throws IOException {
        return SpeechSet.read(Project.speech(name + "/manifest.tsv"), step);
    }

    private record Decoded(SpeechSet set, List<StreamEvents> streams) {
        static Decoded of(SpeechSet set, String... options) throws Exception {
            List<String> lines =
                    Run.transcribeToEvents(set.audioPaths(), options).successfulOutput();
            return new Decoded(set, StreamEvents.parse(lines, set.audioPaths()));
        }

        void checkErrorRate(double mostPercent) {
            double percent = 100
                    * set.errors(streams.stream().map(StreamEvents::transcript).toList())
                            .rate();
            System.out.printf("%s: WER %.2f%% on %d clips%n", set.name(), percent, streams.size());
            assertThat(percent).as("WER on %s", set.name()).isLessThanOrEqualTo(mostPercent);
        }
    }
}
