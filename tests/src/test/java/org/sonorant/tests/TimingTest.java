package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonorant.FinalResult;
import org.sonorant.Mode;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.internal.benchmark.Degradation;

/** When the English model's words and finals come, in audio time: by the mode, and by whether a sentence is over. */
class TimingTest {
    private static final int RATE = 16_000;
    private static final int STEP = 160;

    private static final Map<Mode, Recognizer> ENGLISH = new EnumMap<>(Mode.class);
    private static Recognizer fixedPause;
    private static float[] sample;

    @BeforeAll
    static void load() throws IOException {
        for (Mode mode : Mode.values()) {
            ENGLISH.put(mode, Recognizer.english(RecognizerOptions.defaults().withMode(mode)));
        }
        fixedPause = Recognizer.english(RecognizerOptions.defaults().withEndingPause(Duration.ofMillis(570)));
        sample = Arrays.copyOf(Degradation.read(Project.SAMPLE, RATE), 4 * RATE);
    }

    @Test
    void eachModeHasTheWordsAndAFasterOneHasThemSooner() {
        assertThat(Stream.of(Mode.values()).map(mode -> samplesUntilStable(ENGLISH.get(mode))))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aLagThatWasSetOutlastsALaterMode() {
        RecognizerOptions options = RecognizerOptions.defaults();

        assertThat(options.withMode(Mode.FAST).maxLag()).isLessThan(options.maxLag());
        assertThat(options.withMaxLag(Duration.ofSeconds(2)).withMode(Mode.FAST).maxLag())
                .hasSeconds(2);
    }

    @ParameterizedTest
    @EnumSource
    void aStreamGoesOnInAnyModeWithItsTimeAndItsCount(Mode saving) throws IOException {
        List<FinalResult> first = new ArrayList<>();
        RecognitionStream stream = ENGLISH.get(saving).newStream("", RecognitionListener.ofFinals(first::add));
        int taken = stream.acceptUntilBoundary(sample, 0, sample.length);
        byte[] state = stream.save();

        for (Recognizer resuming : ENGLISH.values()) {
            List<FinalResult> finals = new ArrayList<>();
            try (RecognitionStream resumed =
                    resuming.resumeStream("", RecognitionListener.ofFinals(finals::add), state)) {
                resumed.accept(sample, taken, sample.length - taken);
                resumed.accept(sample, 0, sample.length);
            }

            assertThat(finals).extracting(FinalResult::text).containsExactly(Project.SAMPLE_WORDS);
            assertThat(finals.get(0).utterance()).isOne();
            assertThat(finals.get(0).words().get(1).startSeconds())
                    .isCloseTo(4 + first.get(0).words().get(1).startSeconds(), within(0.1));
        }
    }

    @Test
    void aWholeSentenceGetsItsFinalSooner() {
        assertThat(finals(ENGLISH.get(Mode.BALANCED), sample).get(0).audioSeconds())
                .isLessThan(finals(fixedPause, sample).get(0).audioSeconds());
    }

    @Test
    void aPauseInsideASentenceEndsNoUtterance() {
        Word very = finals(fixedPause, sample).get(0).words().get(3);
        int cut = (int) (very.startSeconds() * RATE);
        int pause = RATE * 3 / 4;
        float[] hesitant = new float[sample.length + pause];
        System.arraycopy(sample, 0, hesitant, 0, cut);
        System.arraycopy(sample, cut, hesitant, cut + pause, sample.length - cut);

        assertThat(finals(fixedPause, hesitant)).hasSize(2);
        assertThat(finals(ENGLISH.get(Mode.BALANCED), hesitant)).hasSize(1);
    }

    private static List<FinalResult> finals(Recognizer recognizer, float[] audio) {
        List<FinalResult> finals = new ArrayList<>();
        try (RecognitionStream stream = recognizer.newStream("", RecognitionListener.ofFinals(finals::add))) {
            stream.accept(audio, 0, audio.length);
        }
        return finals;
    }

    /** Returns the sum over the sample's words. */
    private static long samplesUntilStable(Recognizer recognizer) {
        List<String> words = new ArrayList<>();
        long sum = 0;
        try (RecognitionStream stream =
                recognizer.newStream("", RecognitionListener.ofWords(word -> words.add(word.text())))) {
            for (int at = 0; at < sample.length; at += STEP) {
                int before = words.size();
                stream.accept(sample, at, STEP);
                sum += (long) at * (words.size() - before);
            }
        }
        assertThat(String.join(" ", words)).isEqualTo(Project.SAMPLE_WORDS);
        return sum;
    }
}
