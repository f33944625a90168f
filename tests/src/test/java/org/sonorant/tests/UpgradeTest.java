package org.sonorant.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.internal.benchmark.Degradation;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.json.EventParser;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.kafka.stream.Draft;
import org.sonorant.internal.kafka.stream.StreamDecoder;
import org.sonorant.internal.kafka.stream.StreamOutput;
import org.sonorant.internal.options.Recognizers;

/**
 * The two frozen states were saved after the sample's words, by the release whose English model had a TDNN. They must never
 * be written again.
 */
class UpgradeTest implements StreamOutput {
    private static final int CALL_RATE = 48_000;

    private static Recognizer english;
    private static double weatherStartsSeconds;

    private final List<FinalResult> finals = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @BeforeAll
    static void load() throws IOException {
        english = Recognizer.english();
        float[] samples = Degradation.read(Project.SAMPLE, english.sampleRate());
        List<FinalResult> fresh = new ArrayList<>();
        try (RecognitionStream stream = english.newStream("", RecognitionListener.ofFinals(fresh::add))) {
            stream.accept(samples, 0, samples.length);
        }
        weatherStartsSeconds = fresh.get(0).words().get(1).startSeconds();
    }

    @Test
    void aStreamOfTheApiGoesOnWithItsTimeAndItsCount() throws IOException {
        float[] samples = Degradation.read(Project.SAMPLE, english.sampleRate());

        try (RecognitionStream stream =
                english.resumeStream("", RecognitionListener.ofFinals(finals::add), frozen("stream"))) {
            assertThat(stream.position()).isEqualTo(46_080);
            stream.accept(samples, 0, samples.length);
        }

        assertSecondUtteranceAt(46_080.0 / english.sampleRate());
    }

    @Test
    void aStreamOfKafkaGoesOnWithinItsRecord() throws Exception {
        float[] samples = Degradation.read(Project.SAMPLE, CALL_RATE);
        ByteBuffer twice = ByteBuffer.allocate(Short.BYTES * 8 * CALL_RATE).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < samples.length; i++) {
            short sample = (short) (samples[i] * Short.MAX_VALUE);
            twice.putShort(Short.BYTES * i, sample).putShort(Short.BYTES * (5 * CALL_RATE + i), sample);
        }
        var source = new ConsumerRecord<>("audio", 0, 7, "call".getBytes(UTF_8), twice.array());
        source.headers().add(AudioRecord.FORMAT_HEADER, "s16le:48000:1".getBytes(UTF_8));
        AudioRecord chunk = AudioRecord.parse(source);
        SavedStream saved = SavedStream.decode(frozen("kafka-state"), "states");

        try (var decoder = new StreamDecoder(
                new Recognizers(english, Optional.empty()),
                StreamStart.at(chunk, saved, null, Set.of()),
                Call.Encoding.ALONE,
                this)) {
            decoder.take(chunk);
            while (decoder.step()) {}
            decoder.finish(8, Optional.empty());
        }

        assertSecondUtteranceAt(5);
        assertThat(warnings).isEmpty();
    }

    @Override
    public void onCheckpoint(Draft draft) {
        for (StreamEvent event : draft.complete().events()) {
            try {
                EventParser.deliver(event.json(), RecognitionListener.ofFinals(finals::add));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void onWarning(String line) {
        warnings.add(line);
    }

    @Override
    public void onLiveEvent(StreamEvent event) {}

    @Override
    public void onAudio(double seconds, boolean isNew) {}

    private void assertSecondUtteranceAt(double seconds) {
        assertThat(finals).extracting(FinalResult::text).containsExactly(Project.SAMPLE_WORDS);
        assertThat(finals.get(0).utterance()).isOne();
        assertThat(finals.get(0).words().get(1).startSeconds()).isCloseTo(seconds + weatherStartsSeconds, within(0.07));
    }

    private static byte[] frozen(String name) throws IOException {
        try (InputStream in = UpgradeTest.class.getResourceAsStream("/" + name + "-of-the-tdnn-model.bin")) {
            return in.readAllBytes();
        }
    }
}
