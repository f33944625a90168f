package org.sonorant.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StreamEventsTest {
    @Test
    void growingStableWordsAreNotTakenBack() {
        assertThat(takenBack(partial(0, "a"), partial(0, "a b"), last(0, "a b c"), last(1, "d")))
                .isZero();
    }

    @Test
    void aChangedWordIsTakenBackWithThoseAfterIt() {
        assertThat(takenBack(partial(0, "a b c"), last(0, "a x c"))).isEqualTo(2);
    }

    @Test
    void stableWordsWithoutAFinalAreTakenBack() {
        assertThat(takenBack(partial(0, "a b"), partial(1, "a"))).isEqualTo(3);
    }

    private static int takenBack(Event... events) {
        return new StreamEvents(List.of(events)).stableWordsTakenBack();
    }

    private static Event partial(int utterance, String stable) {
        return new Event(false, "talk", utterance, 0, List.of(stable.split(" ")), List.of(), List.of());
    }

    private static Event last(int utterance, String text) {
        return new Event(true, "talk", utterance, 0, List.of(text.split(" ")), List.of(), List.of());
    }
}
