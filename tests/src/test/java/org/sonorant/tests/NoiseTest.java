package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.benchmark.HardCases;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.events.StreamEvents;

@RealSpeech
class NoiseTest {
    @Test
    void twoMinutesOfNoiseYieldFewWords() throws Exception {
        List<String> files = Stream.of("dishes", "exercise-bike", "pink-noise", "running-tap")
                .map(name -> Project.speech("noise/" + name + ".flac").toString())
                .toList();

        List<StreamEvents> streams =
                StreamEvents.parse(Run.transcribeToEvents(files).successfulOutput(), files);

        List<String> words = streams.stream()
                .flatMap(stream -> stream.events().stream())
                .filter(Event::isFinal)
                .flatMap(event -> event.stable().stream())
                .toList();
        System.out.println("words in noise: "
                + streams.stream().map(StreamEvents::transcript).toList());
        assertThat(words).hasSizeLessThanOrEqualTo(Gates.WORDS_IN_ALL_NOISES);
        streams.forEach(stream ->
                EventContract.check(stream, RecognizerOptions.defaults().maxLag()));
    }

    @Test
    void telephoneTonesYieldNoWords(@TempDir Path folder) throws IOException {
        assertThat(new HardCases(Recognizer.english(), folder).wordsInTones()).isEmpty();
    }
}
