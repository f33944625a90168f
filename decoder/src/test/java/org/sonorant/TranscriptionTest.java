package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sonorant.ToneSpeech.RECOGNIZER;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The timeout only turns a deadlock into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TranscriptionTest {
    private static final String NAME = "under-test";
    private static final String LONG_TALK = ". ab cd ba dc".repeat(60);

    private final EventLog log = new EventLog();

    @AfterEach
    void noThreadIsLeft() {
        assertThat(threads()).isEmpty();
    }

    @Test
    void theSourceIsClosedAtItsEnd() throws IOException {
        ScriptedSource source = new ScriptedSource(". ab cd . dc");

        RECOGNIZER.transcribe(source, NAME, log);

        assertThat(log.texts()).containsExactly("ab cd", "dc");
        assertThat(source.closed.getCount()).isZero();
    }

    @Test
    void aCaptureKeepsWhatWasSaidBeforeThereWasARecogniser() throws Exception {
        ScriptedSource source = new ScriptedSource(". ab cd") {
            @Override
            public boolean isLive() {
                return true;
            }
        };
        try (AudioCapture capture = AudioCapture.start(source, NAME)) {
            source.closed.await();

            RECOGNIZER.start(capture, log).await();

            assertThat(log.texts()).containsExactly("ab cd");
            assertThatThrownBy(() -> RECOGNIZER.start(capture, log)).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void aTimedWaitTellsWhetherTheAudioHasEnded() throws Exception {
        ScriptedSource source = waitingAfter(". ab cd");
        Transcription transcription;
        try (AudioCapture capture = AudioCapture.start(source, NAME)) {
            transcription = RECOGNIZER.start(capture, log);
            source.exhausted.await();
            assertThat(transcription.await(Duration.ZERO)).isFalse();
        }

        assertThat(transcription.await(ChronoUnit.FOREVER.getDuration())).isTrue();
        assertThat(log.texts()).containsExactly("ab cd");
    }

    @Test
    void wordsBeforeAnErrorOfTheSourceAreDelivered() {
        IOException cut = new IOException("cut short");

        assertThatThrownBy(() -> RECOGNIZER.transcribe(failingAfter(". ab cd", cut), NAME, log))
                .isSameAs(cut);
        assertThat(log.texts()).containsExactly("ab cd");
    }

    @Test
    void closeThrowsAnErrorThatNobodyHasSeenOnce() throws Exception {
        IOException cut = new IOException("cut short");
        ScriptedSource source = failingAfter(". ab", cut);
        Transcription transcription = RECOGNIZER.start(source, NAME, log);
        source.closed.await();

        assertThatThrownBy(transcription::close).isSameAs(cut);
        transcription.close();
    }

    @Test
    void anErrorOfTheListenerStopsTheSourceAndReachesTheCaller() {
        AssertionError mistake = new AssertionError("in the listener");
        ScriptedSource source = waitingAfter(LONG_TALK);
        AtomicInteger calls = new AtomicInteger();
        RecognitionListener listener = RecognitionListener.ofWords(word -> {
            calls.incrementAndGet();
            throw mistake;
        });

        assertThatThrownBy(() -> RECOGNIZER.transcribe(source, NAME, listener)).isSameAs(mistake);
        assertThat(calls).hasValue(1);
        assertThat(source.closed.getCount()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"search", "listener"})
    void aStageThatDiesEndsTheOthersAndReachesTheCaller(String stage) throws Exception {
        try (Transcription transcription = RECOGNIZER.start(waitingAfter(". ab"), NAME, log)) {
            threads().stream()
                    .filter(thread -> thread.getName().contains(stage))
                    .forEach(Thread::interrupt);

            assertThatThrownBy(transcription::await)
                    .isInstanceOf(IOException.class)
                    .hasCauseInstanceOf(InterruptedException.class);
        }
    }

    @Test
    void closeFlushesTheLastWordWhileTheSourceWaits() throws Exception {
        ScriptedSource source = waitingAfter(". ab cd");
        Transcription transcription = RECOGNIZER.start(source, NAME, log);
        source.exhausted.await();

        transcription.close();

        assertThat(log.texts()).containsExactly("ab cd");
    }

    @Test
    void closeReturnsEvenIfTheReadCannotBeEnded() throws Exception {
        Semaphore input = new Semaphore(0);
        ScriptedSource source = new ScriptedSource(". ab cd") {
            @Override
            void atEnd() {
                input.acquireUninterruptibly();
            }
        };
        Transcription transcription = RECOGNIZER.start(source, NAME, log);
        source.exhausted.await();

        transcription.close();

        assertThat(log.texts()).containsExactly("ab cd");
        assertThat(threads()).singleElement().matches(Thread::isDaemon);
        input.release();
        transcription.await();
    }

    @Test
    void theListenerMayCloseButNotAwait() throws Exception {
        CompletableFuture<Transcription> own = new CompletableFuture<>();
        EventLog closing = new EventLog() {
            @Override
            void before(Object event) throws IOException {
                assertThatThrownBy(own.join()::await).isInstanceOf(IllegalStateException.class);
                own.join().close();
            }
        };
        own.complete(RECOGNIZER.start(waitingAfter(LONG_TALK), NAME, closing));

        own.join().await();

        assertThat(closing.texts()).hasSizeBetween(1, 59);
    }

    @Test
    void anInterruptEndsTranscribeAndStaysSet() {
        ScriptedSource source = waitingAfter(". ab");
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> RECOGNIZER.transcribe(source, NAME, log)).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(source.closed.getCount()).isZero();
    }

    @Test
    void aSourceAtAnImpossibleRateIsRefusedAndClosed() throws InterruptedException {
        ScriptedSource source = new ScriptedSource(new float[0], 100, 1);

        assertThatThrownBy(() -> RECOGNIZER.start(source, NAME, log)).hasMessageContaining("unusable sample rate");
        assertThat(source.closed.getCount()).isZero();
        for (Thread reader : threads()) {
            reader.join();
        }
    }

    private static ScriptedSource failingAfter(String text, IOException error) {
        return new ScriptedSource(text) {
            @Override
            void atEnd() throws IOException {
                throw error;
            }
        };
    }

    private static ScriptedSource waitingAfter(String text) {
        return new ScriptedSource(text) {
            @Override
            void atEnd() throws InterruptedException {
                closed.await();
            }
        };
    }

    private static List<Thread> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().endsWith(NAME))
                .toList();
    }
}
