package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A live source that runs far ahead of the search. The timeout only turns a deadlock into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AudioLossTest {
    private static final String SENTENCE = ". ab cd ba dc";
    private static final double SENTENCE_SECONDS = ToneSpeech.PAUSE_SECONDS + 4 * ToneSpeech.WORD_SECONDS;
    private static final int SENTENCES = 15;
    private static final String FLOOD = SENTENCE.repeat(SENTENCES);
    private static final double FLOOD_SECONDS = SENTENCES * SENTENCE_SECONDS;
    private static final double RING_SECONDS = 20.48;

    @ParameterizedTest
    @ValueSource(ints = {16_000, 22_050})
    void theRingIsKeptUntilTheSearchStartsAndTimesStayTrueAfterALoss(int rate) throws Exception {
        int floodSamples = ToneSpeech.say(FLOOD, rate).length;
        CountDownLatch flooded = new CountDownLatch(1);
        CountDownLatch caughtUp = new CountDownLatch(1);
        ScriptedSource source = new LiveSource(FLOOD + ". dc ab .", rate) {
            @Override
            void beforeSample(int next) throws InterruptedException {
                if (next >= floodSamples) {
                    flooded.countDown();
                    caughtUp.await();
                }
            }
        };
        EventLog log = new EventLog() {
            @Override
            void before(Object event) {
                if (event instanceof Word word && word.endSeconds() > 0.75 * RING_SECONDS) {
                    caughtUp.countDown();
                }
            }
        };

        AudioCapture capture = AudioCapture.start(source, "flood");
        flooded.await();
        ToneSpeech.RECOGNIZER.start(capture, log).await();

        assertThat(log.all(AudioLoss.class)).singleElement().satisfies(loss -> {
            assertThat(loss.startSeconds()).isCloseTo(RING_SECONDS, within(0.1));
            assertThat(loss.endSeconds()).isCloseTo(FLOOD_SECONDS, within(0.02));
        });
        assertThat(log.texts()).hasSize(10).endsWith("ab cd ba dc", "dc ab");
        assertThat(log.all(FinalResult.class).get(9).words().get(0).startSeconds())
                .isCloseTo(FLOOD_SECONDS + ToneSpeech.PAUSE_SECONDS, within(0.05));
    }

    @Test
    void aLossAtTheVeryEndIsReported() throws Exception {
        ScriptedSource source = new LiveSource(FLOOD, ToneSpeech.RATE);
        EventLog log = new EventLog();

        AudioCapture capture = AudioCapture.start(source, "flood");
        source.closed.await();
        ToneSpeech.RECOGNIZER.start(capture, log).await();

        assertThat(log.events).last().isEqualTo(new AudioLoss("flood", RING_SECONDS, FLOOD_SECONDS));
    }

    @Test
    void aStalledListenerDoesNotHoldUpALiveSource() throws IOException {
        ScriptedSource source = new LiveSource(FLOOD.repeat(5), ToneSpeech.RATE);
        EventLog log = new EventLog() {
            @Override
            void before(Object event) throws InterruptedException {
                source.closed.await();
            }
        };

        ToneSpeech.RECOGNIZER.transcribe(source, "flood", log);

        assertThat(log.all(AudioLoss.class)).isNotEmpty();
    }

    private static class LiveSource extends ScriptedSource {
        LiveSource(String text, int rate) {
            super(ToneSpeech.say(text, rate), rate, 500);
        }

        @Override
        public boolean isLive() {
            return true;
        }
    }
}
