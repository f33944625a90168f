package org.sonorant.internal.research.diarisation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpeakersTest {
    private final List<Segment> speech = Stream.of(
                    segment(0, 1), segment(9, -1), segment(5, 1.1), segment(0, 4), segment(2, -1.1))
            .toList();

    @Test
    void groupsByTheShapeOfTheSpectrumAndNotByItsLevel() {
        assertThat(Speakers.of(speech, OptionalInt.empty())).containsExactly(1, 2, 1, 3, 2);
    }

    @Test
    void findsAsManyAsItIsToldThereAre() {
        assertThat(Speakers.of(speech, OptionalInt.of(2))).containsExactly(1, 1, 1, 2, 1);
        assertThat(Speakers.of(speech, OptionalInt.of(9))).containsExactly(1, 2, 3, 4, 5);
        assertThat(Speakers.of(List.of(), OptionalInt.of(2))).isEmpty();
    }

    private static Segment segment(double level, double tilt) {
        return new Segment(
                0,
                3,
                true,
                "clean",
                new SpeakerEmbedding(
                        new double[] {300 * (level + tilt), 300 * (level - tilt)}, new double[] {300, 300}));
    }
}
