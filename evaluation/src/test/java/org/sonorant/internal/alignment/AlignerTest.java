package org.sonorant.internal.alignment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.lexicon.Lexicon;

class AlignerTest {
    private static final Lexicon LEXICON = Lexicon.of(
            new TreeMap<>(Map.of("one", List.of(List.of("a", "b"), List.of("a", "c")), "two", List.of(List.of("b")))));

    @Test
    void findsThePronunciationThePausesAndTheBoundaries() {
        Alignment alignment =
                align("one two", 4, 4, 5, 8, 9, 9, 9, 0, 1, 1, 6, 7).orElseThrow();
        assertThat(alignment.phones()).containsExactly(2, 4, Lexicon.SILENCE, 3);
        assertThat(alignment.durations()).containsExactly(2, 1, 1, 3, 1, 2, 1, 1);
    }

    @Test
    void wordWithoutAPronunciationIsUnknownSpeech() {
        assertThat(align("two zebra", 0, 1, 6, 7, 2, 3, 3).orElseThrow().phones())
                .containsExactly(Lexicon.SILENCE, 3, Lexicon.UNKNOWN_SPEECH);
    }

    @Test
    void transcriptTooLongForItsAudioHasNoAlignment() {
        assertThat(align("one two", 4, 5, 6, 7, 6)).isEmpty();
    }

    /** Each frame's value is the number of the state that it fits. */
    private static Optional<Alignment> align(String text, float... frames) {
        var model = Fahmm.diagonal(IntStream.range(0, 10)
                .mapToObj(state -> new Mixture(new float[] {1}, new float[] {state}, new float[] {0.02f}))
                .map(density -> FahmmState.diagonal(density, 0.5f))
                .toList());
        return new Aligner(List.of(text.split(" ")), LEXICON, StateTying.monophones(5, 2), model).align(frames);
    }
}
