package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.events.StreamEvents;

/** The English model at its default settings, on every second clip of the two dev sets. */
@RealSpeech
class DevSpeechTest {
    private static Decoded read;
    private static Decoded field;

    @BeforeAll
    static void decodeOnce() throws Exception {
        read = Decoded.of("dev-read");
        field = Decoded.of("dev-field");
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
    void everyStreamKeepsTheEventContract() {
        assertThat(Stream.concat(read.streams.stream(), field.streams.stream()))
                .as("streams with stable words in a partial")
                .anyMatch(stream -> stream.events().stream()
                        .anyMatch(event -> !event.isFinal() && !event.stable().isEmpty()));
        for (Decoded set : List.of(read, field)) {
            set.streams.forEach(stream ->
                    EventContract.check(stream, RecognizerOptions.defaults().maxLag()));
        }
    }

    private record Decoded(SpeechSet set, List<StreamEvents> streams) {
        static Decoded of(String name) throws Exception {
            SpeechSet set = SpeechSet.read(Project.speech(name + "/manifest.tsv"), Gates.DEV_CLIP_STEP);
            List<String> lines = Run.transcribeToEvents(set.audioPaths()).successfulOutput();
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
