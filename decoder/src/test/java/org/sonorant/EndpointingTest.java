package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EndpointingTest {
    @Test
    void aPauseEndsAnUtteranceOnlyIfItIsLongEnough() {
        var patient = RecognizerOptions.defaults().withEndingPause(Duration.ofMillis(1500));
        assertThat(finals(".ab cd.ba..dc.", RecognizerOptions.defaults())).containsExactly("ab cd", "ba", "dc");
        assertThat(finals(".ab cd.ba..dc.", patient)).containsExactly("ab cd ba", "dc");
    }

    @Test
    void speechWithoutAPauseIsCutBetweenWords() {
        String words = "ab cd ".repeat(20).strip();
        List<String> finals =
                finals("." + words + ".", RecognizerOptions.defaults().withLongestUtterance(Duration.ofSeconds(4)));
        assertThat(finals).hasSize(4);
        assertThat(String.join(" ", finals)).isEqualTo(words);
    }

    @Test
    void aForcedCutKeepsItsAlternativesAndLosesNothingWhenTheStreamIsSavedThere() throws IOException {
        var options = RecognizerOptions.defaults()
                .withLongestUtterance(Duration.ofSeconds(2))
                .withAlternatives(3);
        var recognizer = new Recognizer(ToneSpeech.ENGINE.with(options));
        String words = "ab cd ba dc ".repeat(6).strip();
        float[] audio = ToneSpeech.say(words, ToneSpeech.RATE);
        var finals = new ArrayList<FinalResult>();
        RecognitionListener listener = RecognitionListener.ofFinals(finals::add);

        RecognitionStream stream = recognizer.newStream("tones", listener);
        for (int at = 0; at < audio.length; ) {
            at += stream.acceptUntilBoundary(audio, at, audio.length - at);
            stream = stream.isAtBoundary() ? recognizer.resumeStream("tones", listener, stream.save()) : stream;
        }
        stream.close();

        assertThat(finals).extracting(FinalResult::text).isEqualTo(finals(words, options));
        assertThat(String.join(" ", finals(words, options))).isEqualTo(words);
        assertThat(finals).hasSizeGreaterThan(3).allSatisfy(result -> assertThat(
                        result.alternatives().get(0).text())
                .isEqualTo(result.text()));
    }

    private static List<String> finals(String text, RecognizerOptions options) {
        var finals = new ArrayList<String>();
        float[] samples = ToneSpeech.say(text, ToneSpeech.RATE);
        var recognizer = new Recognizer(ToneSpeech.ENGINE.with(options));
        try (var stream =
                recognizer.newStream("tones", RecognitionListener.ofFinals(result -> finals.add(result.text())))) {
            stream.accept(samples, 0, samples.length);
        }
        return finals;
    }
}
