package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.events.StreamEvents;

/** The English model at its default settings, on a fixed share of the two dev sets. */
@RealSpeech
class DevSpeechTest {
    private static Decoded read;
    private static Decoded field;
    private static Decoded dynamic;

    @BeforeAll
    static void decodeOnce() throws Exception {
        read = Decoded.of("dev-read", Gates.DEV_CLIP_STEP);
        dynamic = Decoded.of("dev-read", Gates.SLDS_CLIP_STEP, "--acoustic=slds");
        field = Decoded.of("dev-field", Gates.DEV_CLIP_STEP);
    }

    @Test
    void readSpeechKeepsItsAccuracy() {
        read.checkErrorRate(Gates.DEV_READ_WER_PERCENT);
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

    private record Decoded(SpeechSet set, List<StreamEvents> streams) {
        static Decoded of(String name, int step, String... options) throws Exception {
            SpeechSet set = SpeechSet.read(Project.speech(name + "/manifest.tsv"), step);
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
