package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;

@Tag("long")
class LongRunTest {
    private static final double FRAME_SECONDS = 0.03;

    private static LongStreams streams;

    @BeforeAll
    static void load() throws IOException {
        streams = LongStreams.of(Recognizer.english());
    }

    @Test
    @RealSpeech
    void anHourWithoutSpeechYieldsFewWordsAndSpoilsNoneAfterIt() throws IOException {
        LongStreams.AfterNoise found = streams.afterNoise(Project.speech("noise"), Duration.ofHours(1));

        assertThat(found.strays()).hasSizeLessThanOrEqualTo(Gates.WORDS_IN_AN_HOUR_OF_NOISE);
        assertThat(found.states()).isNotEmpty().allSatisfy(state -> assertThat(streams.hear(state, streams.sample()))
                .isEqualTo(LongStreams.SAID));
    }

    /** A period has 96,000 samples and 200 frames, so these streams cross 2^31 of the one and of the other. */
    @ParameterizedTest
    @ValueSource(longs = {(1L << 31) / 96_000 - 25, (1L << 31) / 200 - 25})
    void timesStayTruePast2To31(long skippedPeriods) {
        LongStreams.Repeats repeats = streams.repeat(skippedPeriods, Duration.ofMinutes(3));

        assertThat(repeats.right()).isEqualTo(repeats.said());
        assertThat(repeats.largestStraySeconds()).isLessThan(1.1 * FRAME_SECONDS);
    }

    @Test
    void thirtyTwoThreadsGetTheEventsOfOne() throws Exception {
        List<Callable<List<Object>>> jobs = IntStream.range(0, 32)
                .<Callable<List<Object>>>mapToObj(number -> () -> events(37 * number))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(jobs.size());

        List<Future<List<Object>>> together = threads.invokeAll(jobs);

        threads.shutdown();
        for (int number = 0; number < jobs.size(); number++) {
            assertThat(together.get(number).get())
                    .isNotEmpty()
                    .isEqualTo(jobs.get(number).call());
        }
    }

    private static List<Object> events(int firstSample) {
        List<Object> events = new ArrayList<>();
        var listener = new RecognitionListener() {
            @Override
            public void onPartial(PartialResult result) {
                events.add(result);
            }

            @Override
            public void onFinal(FinalResult result) {
                events.add(result);
            }
        };
        try (RecognitionStream stream = streams.recognizer().newStream("", listener)) {
            stream.accept(streams.sample(), firstSample, streams.sample().length - firstSample);
        }
        return events;
    }
}
