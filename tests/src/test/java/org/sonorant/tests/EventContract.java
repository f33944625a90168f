package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.events.Event.TimedWord;
import org.sonorant.internal.events.StreamEvents;

/** What the events of a stream promise. */
final class EventContract {
    // Two times, each rounded to the millisecond.
    private static final double ROUNDING_SECONDS = 0.002;

    private EventContract() {}

    static void check(StreamEvents stream, Duration maxLag) {
        List<Event> events = stream.events();
        assertThat(stream.stableWordsTakenBack())
                .as("stable words taken back in %s", events)
                .isZero();
        assertThat(events)
                .extracting(Event::audioTime)
                .as("times of %s", events)
                .isSorted();
        checkWordTimes(events);
        int utterance = 0;
        int first = 0;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            assertThat(event.utterance()).as("number of %s", event).isEqualTo(utterance);
            if (event.isFinal()) {
                checkFinal(event);
                checkLag(events.subList(first, i + 1), maxLag);
                utterance++;
                first = i + 1;
            } else {
                assertThat(List.of(event.stable(), event.pending()))
                        .as("news in %s", event)
                        .isNotEqualTo(
                                i == first
                                        ? List.of(List.of(), List.of())
                                        : List.of(
                                                events.get(i - 1).stable(),
                                                events.get(i - 1).pending()));
            }
        }
        if (first < events.size()) {
            assertThat(shown(events.get(events.size() - 1)))
                    .as("words left without a final in %s", events)
                    .isEmpty();
        }
    }

    private static void checkFinal(Event event) {
        assertThat(event.words())
                .extracting(TimedWord::word)
                .as("%s", event)
                .isNotEmpty()
                .isEqualTo(event.stable());
        assertThat(event.words()).allSatisfy(word -> {
            assertThat(word.word()).isLowerCase().doesNotContainPattern("[<>\\[\\]()]");
            assertThat(word.end()).isGreaterThan(word.start()).isLessThanOrEqualTo(event.audioTime());
            assertThat(word.confidence()).isBetween(0.0, 1.0);
        });
    }

    private static void checkWordTimes(List<Event> events) {
        List<TimedWord> words =
                events.stream().flatMap(event -> event.words().stream()).toList();
        assertThat(words.stream()
                        .flatMap(word -> Stream.of(word.start(), word.end()))
                        .toList())
                .as("times of %s", words)
                .isSorted();
    }

    /** A word waits from its end, or from when it appeared if a rival was shown in its place until then. */
    private static void checkLag(List<Event> utterance, Duration maxLag) {
        List<TimedWord> words = utterance.get(utterance.size() - 1).words();
        int settling = 0;
        for (int position = 0; position < words.size(); position++) {
            TimedWord word = words.get(position);
            while (utterance.get(settling).stable().size() <= position) {
                settling++;
            }
            int appearing = settling;
            while (appearing > 0 && shows(utterance.get(appearing - 1), position, word.word())) {
                appearing--;
            }
            double since = Math.max(word.end(), utterance.get(appearing).audioTime());
            assertThat(utterance.get(settling).audioTime() - since)
                    .as("wait of %s in %s", word, utterance.get(0).stream())
                    .isLessThanOrEqualTo(maxLag.toMillis() / 1000.0 + ROUNDING_SECONDS);
        }
    }

    private static boolean shows(Event event, int position, String word) {
        List<String> shown = shown(event);
        return position < shown.size() && shown.get(position).equals(word);
    }

    private static List<String> shown(Event event) {
        return Stream.concat(event.stable().stream(), event.pending().stream()).toList();
    }
}
