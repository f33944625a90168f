package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.ToneSpeech.RECOGNIZER;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.call.Recording;

class ChunkingTest {
    @Property(tries = 40, seed = "1")
    void anyChunkingGivesTheSameEventsWithOrWithoutRings(
            @ForAll("sentences") String text,
            @ForAll("rates") int rate,
            @ForAll @IntRange(min = 1, max = 6000) int largestChunk,
            @ForAll boolean live)
            throws IOException {
        float[] audio = ToneSpeech.say(text, rate);
        EventLog whole = decodeInOnePiece(audio, rate);

        EventLog chunked = new EventLog();
        new Recording(RECOGNIZER, "talk", chunked)
                .decode(List.of(new ScriptedSource(audio, rate, largestChunk)), false);
        EventLog ringed = new EventLog();
        ScriptedSource source = new ScriptedSource(audio, rate, largestChunk) {
            @Override
            public boolean isLive() {
                return live;
            }
        };
        RECOGNIZER.transcribe(source, "talk", ringed);

        assertThat(whole.texts()).isNotEmpty();
        assertThat(chunked.events).isEqualTo(whole.events);
        assertThat(ringed.events).isEqualTo(whole.events);
    }

    @Test
    void aFileFarLongerThanTheRingsLosesNothing() throws IOException {
        String text = ". ab cd ba dc".repeat(60);
        EventLog log = new EventLog();

        RECOGNIZER.transcribe(new ScriptedSource(text), "talk", log);

        assertThat(log.texts()).hasSize(60).containsOnly("ab cd ba dc");
        assertThat(log.events)
                .isEqualTo(decodeInOnePiece(ToneSpeech.say(text, ToneSpeech.RATE), ToneSpeech.RATE).events);
    }

    @Provide
    Arbitrary<String> sentences() {
        return Arbitraries.of("ab", "ba", "cd", "dc", ".")
                .list()
                .ofMaxSize(10)
                .map(words -> ". ab " + String.join(" ", words));
    }

    @Provide
    Arbitrary<Integer> rates() {
        return Arbitraries.of(16_000, 8_000, 22_050, 48_000);
    }

    private static EventLog decodeInOnePiece(float[] audio, int rate) throws IOException {
        float[] samples = new float[2 * audio.length + 1];
        int length = 0;
        try (AudioSource source = new ScriptedSource(audio, rate, audio.length).resampledTo(ToneSpeech.RATE)) {
            for (int count; (count = source.read(samples, length, samples.length - length)) >= 0; ) {
                length += count;
            }
        }
        EventLog log = new EventLog();
        try (RecognitionStream stream = RECOGNIZER.newStream("talk", log)) {
            stream.accept(samples, 0, length);
        }
        return log;
    }
}
