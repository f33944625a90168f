package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.sonorant.ToneSpeech.RATE;
import static org.sonorant.ToneSpeech.RECOGNIZER;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.stream.StateCodec;

class SavedStreamTest {
    private final EventLog log = new EventLog();

    @Property(tries = 25, seed = "1")
    void aStreamThatIsResumedAtEveryBoundaryGivesTheEventsOfAnUndisturbedOne(
            @ForAll("sentences") String text, @ForAll @IntRange(min = 1, max = 40_000) int chunk) throws IOException {
        float[] audio = ToneSpeech.say(text, RATE);
        EventLog undisturbed = new EventLog();
        try (RecognitionStream stream = RECOGNIZER.newStream("talk", undisturbed)) {
            stream.accept(audio, 0, audio.length);
        }

        EventLog disturbed = new EventLog();
        int resumed = 0;
        RecognitionStream stream = RECOGNIZER.newStream("talk", disturbed);
        while (stream.position() < audio.length) {
            int at = (int) stream.position();
            stream.acceptUntilBoundary(audio, at, Math.min(chunk, audio.length - at));
            if (stream.isAtBoundary()) {
                stream = RECOGNIZER.resumeStream("talk", disturbed, stream.save());
                resumed++;
            }
        }
        stream.close();

        assertThat(resumed)
                .isPositive()
                .isGreaterThanOrEqualTo(disturbed.texts().size() - 1);
        assertThat(disturbed.events).isEqualTo(undisturbed.events);
    }

    @Provide
    Arbitrary<String> sentences() {
        return Arbitraries.of("ab", "ba", "cd", "dc", ".", "......")
                .list()
                .ofMaxSize(8)
                .map(words -> ". ab . cd " + String.join(" ", words));
    }

    @Test
    void anUnfinishedSentenceGoesOnInTheResumedStream() throws IOException {
        var dictation = new Recognizer(
                ToneSpeech.ENGINE.with(RecognizerOptions.defaults().withDictation(true)));
        float[] audio = ToneSpeech.say(". ab . cd .", RATE);
        List<String> written = new ArrayList<>();
        RecognitionListener listener = RecognitionListener.ofFinals(result -> written.add(result.written()));

        RecognitionStream first = dictation.newStream("talk", listener);
        int taken = first.acceptUntilBoundary(audio, 0, audio.length);
        assertThat(written).containsExactly("Ab");
        try (RecognitionStream second = dictation.resumeStream("talk", listener, first.save())) {
            second.accept(audio, taken, audio.length - taken);
        }

        assertThat(written).containsExactly("Ab", "cd");
    }

    @Test
    void silenceHasBoundariesToo() {
        RecognitionStream stream = RECOGNIZER.newStream("talk", log);

        assertThat(stream.acceptUntilBoundary(new float[20 * RATE], 0, 20 * RATE))
                .isBetween(RATE, 6 * RATE);
        assertThat(stream.isAtBoundary()).isTrue();
    }

    @Test
    void aSkipEndsTheUtteranceAndKeepsLaterTimesTrue() throws IOException {
        float[] audio = ToneSpeech.say(". ab", RATE);
        RecognitionStream stream = RECOGNIZER.newStream("talk", log);
        stream.accept(audio, 0, audio.length);
        stream.skip(100L * RATE - audio.length);

        try (RecognitionStream resumed = RECOGNIZER.resumeStream("talk", log, stream.save())) {
            resumed.accept(audio, 0, audio.length);
        }

        List<Word> words = log.all(Word.class);
        assertThat(log.texts()).containsExactly("ab", "ab");
        assertThat(words.get(1).startSeconds() - words.get(0).startSeconds()).isCloseTo(100, within(0.05));
    }

    @Test
    void aStateOfTheFirstVersionResumesWithAnUnknownVoice() throws IOException {
        RecognitionStream stream = RECOGNIZER.newStream("talk", log);
        stream.skip(RATE);
        byte[] current = stream.save();
        FrontEnd frontEnd = ToneSpeech.ENGINE.model().frontEnd();
        var features = new FeatureStream(frontEnd, (frame, start, heard) -> {});
        features.skip(RATE);
        var stages = new ByteArrayOutputStream();
        new DataOutputStream(stages).writeLong(0);
        features.save(new DataOutputStream(stages));

        byte[] first = new FileFormat("STRM", 1).encode(out -> {
            out.writeInt(frontEnd.fingerprint());
            out.writeBytes(stages.toByteArray());
        });

        assertThat(RECOGNIZER.resumeStream("talk", log, first).save()).isEqualTo(current);
    }

    @Test
    void aStreamInsideAnUtteranceIsNotSaved() {
        RecognitionStream stream = RECOGNIZER.newStream("talk", log);
        stream.accept(new float[RATE], 0, RATE);

        assertThatIllegalStateException().isThrownBy(stream::save).withMessageContaining("inside an utterance");
    }

    @Test
    void aStateOfAnotherFrontEndIsRefused() {
        FrontEnd own = ToneSpeech.ENGINE.model().frontEnd();
        int inputs = own.projection().inputs();
        FrontEnd other = own.withProjection(new Projection(1, inputs, new float[inputs]));
        byte[] state = new StateCodec(other)
                .save(
                        new FeatureStream(other, (frame, start, heard) -> {}),
                        ToneSpeech.ENGINE.newFrameDecoder("talk", log),
                        List.of());

        assertRefused(state, "another front end");
    }

    @Test
    void aDamagedStateAndALaterOneAreToldApart() {
        byte[] state = RECOGNIZER.newStream("talk", log).save();
        state[state.length / 2] ^= 1;

        assertRefused(state, "saved stream is damaged");
        assertRefused(new FileFormat("STRM", 99).encode(out -> {}), "later release");
    }

    private void assertRefused(byte[] state, String reason) {
        assertThatIOException()
                .isThrownBy(() -> RECOGNIZER.resumeStream("talk", log, state))
                .withMessageContaining(reason);
    }
}
