package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sonorant.ToneSpeech.RECOGNIZER;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.RawFormat;

class PushTest {
    private static final String TEXT = ". ab cd . dc ba . cd";

    private final EventLog log = new EventLog();
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(strings = {"s16le:16000:1", "s16be:8000:1", "s24le:44100:2", "f32le:48000:3", "s16le:11025:2"})
    void bytesCutAnywhereGiveTheEventsOfTranscribe(String layout) throws IOException {
        RawFormat format = RawFormat.parse(layout);
        byte[] bytes = say(TEXT, format);

        try (RecognitionStream stream = RECOGNIZER.newStream("talk", format, log)) {
            for (int at = 0, count; at < bytes.length; at += count) {
                count = Math.min(bytes.length - at, random.nextInt(random.nextBoolean() ? 5 : 9000));
                stream.accept(bytes, at, count);
                assertThat(stream.bytePosition()).isEqualTo(at + count);
            }
        }

        assertThat(log.texts()).containsExactly("ab cd", "dc ba", "cd");
        assertThat(log.events).isEqualTo(transcribe(bytes, format, AudioOptions.defaults()).events);
    }

    @ParameterizedTest
    @ValueSource(strings = {"s16le:16000:1", "s16be:8000:1", "s24le:44100:2", "f32le:48000:3"})
    void aStreamThatMovesAtEveryBoundaryKeepsItsFormatAndItsEvents(String layout) throws IOException {
        RawFormat format = RawFormat.parse(layout);
        byte[] bytes = say(TEXT, format);
        int moves = 0;

        RecognitionStream stream = RECOGNIZER.newStream("talk", format, log);
        for (int at = 0; at < bytes.length; at = (int) stream.bytePosition()) {
            stream.acceptUntilBoundary(bytes, at, Math.min(bytes.length - at, random.nextInt(3000)));
            if (stream.isAtBoundary()) {
                stream = RECOGNIZER.resumeStream("talk", log, stream.save());
                moves++;
            }
        }
        stream.close();

        assertThat(moves).isGreaterThanOrEqualTo(2);
        assertThat(stream.format()).isEqualTo(format);
        assertThat(log.events).isEqualTo(transcribe(bytes, format, AudioOptions.defaults()).events);
    }

    @Test
    void shortsOfOneChannelAreHeardAsItsBytesAre() throws IOException {
        RawFormat format = RawFormat.parse("s16le:22050:2");
        byte[] bytes = say(TEXT, format);
        short[] samples = new short[bytes.length / 2];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);

        try (RecognitionStream stream = RECOGNIZER.newStream("talk", format, 2, log)) {
            for (int at = 0; at < samples.length; ) {
                at += stream.acceptUntilBoundary(samples, at, Math.min(samples.length - at, 333));
            }
        }

        assertThat(log.texts()).hasSize(3);
        assertThat(log.events)
                .isEqualTo(transcribe(bytes, format, AudioOptions.defaults().withChannel(2)).events);
    }

    @Test
    void aFlushEndsTheUtteranceAndASkipKeepsTimesTrue() {
        RawFormat format = RawFormat.parse("s16le:44100:1");
        byte[] bytes = say(". ab", format);

        try (RecognitionStream stream = RECOGNIZER.newStream("talk", format, log)) {
            stream.accept(bytes, 0, bytes.length);
            assertThat(log.texts()).isEmpty();
            stream.flush();
            stream.flush();
            assertThat(log.texts()).containsExactly("ab");
            stream.skip(10 * 44_100);
            stream.accept(bytes, 0, bytes.length);
        }

        assertThat(log.all(FinalResult.class))
                .extracting(FinalResult::utterance)
                .containsExactly(0L, 1L);
        assertThat(log.all(Word.class).get(1).startSeconds()).isCloseTo(12.3, within(0.05));
    }

    @Test
    void floatsThatAreNoNumbersLeaveTheMixerSound() {
        RawFormat format = RawFormat.parse("f32le:44100:2");
        byte[] bytes = say(TEXT, format);

        try (RecognitionStream stream = RECOGNIZER.newStream("talk", format, log)) {
            stream.accept(new float[] {Float.NaN, 0, Float.POSITIVE_INFINITY, -Float.MAX_VALUE}, 0, 4);
            stream.accept(bytes, 0, bytes.length);
        }

        assertThat(log.texts()).containsExactly("ab cd", "dc ba", "cd");
    }

    @Test
    void aChannelThatIsNotThereIsRefused() {
        assertThatThrownBy(() -> RECOGNIZER.newStream("talk", RawFormat.parse("alaw:8000:2"), 3, log))
                .hasMessage("there is no channel 3 in alaw:8000:2; choose from 1 to 2");
    }

    private static EventLog transcribe(byte[] bytes, RawFormat format, AudioOptions options) throws IOException {
        EventLog log = new EventLog();
        RECOGNIZER.transcribe(
                AudioFiles.openRaw(new ByteArrayInputStream(bytes), "talk", format, options), "talk", log);
        return log;
    }

    /** The second channel is upside down, so a plain mean would cancel. */
    private static byte[] say(String text, RawFormat format) {
        float[] samples = ToneSpeech.say(text, format.sampleRate());
        String layout = format.toString();
        ByteBuffer bytes = ByteBuffer.allocate(samples.length * format.bytesPerFrame())
                .order(layout.contains("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples) {
            for (int channel = 0; channel < format.channels(); channel++) {
                float value = channel == 1 ? -sample : sample;
                switch (layout.substring(0, 3)) {
                    case "f32" -> bytes.putFloat(value);
                    case "s24" -> bytes.put((byte) 0).putShort((short) (value * Short.MAX_VALUE));
                    default -> bytes.putShort((short) (value * Short.MAX_VALUE));
                }
            }
        }
        return bytes.array();
    }
}
