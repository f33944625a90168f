package org.sonorant.internal.latency.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Word;
import org.sonorant.internal.latency.replay.Schedule;
import org.sonorant.internal.latency.replay.Take;

/**
 * What the events of one take say about its words.
 *
 * @param endings from the end of each utterance's last word to its final
 * @param revisions from the same moments to the revisions, if there is a second pass
 * @param responseMillis for each event, from when the chunk that caused it was due
 * @param rewritten how many words were shown and then replaced or withdrawn
 */
public record TakeTiming(
        String name,
        List<WordTiming> words,
        List<Delay> endings,
        List<Delay> revisions,
        List<Double> responseMillis,
        int rewritten) {

    /** What a reader sees of an utterance after one event. */
    private record Sight(
            long utterance, double audioSeconds, long nanos, List<String> words, int stable, boolean last) {
        static Sight ofPartial(Take.Arrival<PartialResult> arrival) {
            PartialResult partial = arrival.event();
            return new Sight(
                    partial.utterance(),
                    partial.audioSeconds(),
                    arrival.nanos(),
                    split(partial.stable() + " " + partial.pending()),
                    split(partial.stable()).size(),
                    false);
        }

        static Sight ofFinal(Take.Arrival<FinalResult> arrival) {
            FinalResult result = arrival.event();
            List<String> words = split(result.text());
            return new Sight(result.utterance(), result.audioSeconds(), arrival.nanos(), words, words.size(), true);
        }

        Delay after(double seconds, Schedule schedule) {
            return Delay.between(seconds, audioSeconds, nanos, schedule);
        }

        private static List<String> split(String text) {
            return text.isBlank() ? List.of() : List.of(text.strip().split(" +"));
        }
    }

    public static TakeTiming of(Take take) {
        // Kafka carries partials and finals on two topics, so they may come out of order.
        List<Sight> sights = Stream.concat(
                        take.partials().stream().map(Sight::ofPartial),
                        take.finals().stream().map(Sight::ofFinal))
                .sorted(Comparator.comparingLong(Sight::utterance))
                .toList();
        Map<Long, List<Sight>> utterances = sights.stream().collect(Collectors.groupingBy(Sight::utterance));
        Matching matching = new Matching(take.script().aligned());
        List<WordTiming> words = new ArrayList<>();
        List<Delay> endings = new ArrayList<>();
        List<Delay> revisions = new ArrayList<>();
        for (Take.Arrival<FinalResult> arrival : take.finals()) {
            List<Sight> own =
                    Objects.requireNonNull(utterances.get(arrival.event().utterance()));
            for (int place = 0; place < arrival.event().words().size(); place++) {
                words.add(timing(arrival.event().words().get(place), place, own, matching, take.schedule()));
            }
            endings.add(Sight.ofFinal(arrival).after(words.get(words.size() - 1).endSeconds(), take.schedule()));
            // Revisions come one for each final, in their order.
            if (revisions.size() < take.revisions().size()) {
                long later = take.revisions().get(revisions.size()).nanos() - arrival.nanos();
                Delay ending = endings.get(endings.size() - 1);
                revisions.add(new Delay(ending.audioMillis(), ending.wallMillis() + later / 1e6));
            }
        }
        List<Double> responses = sights.stream()
                .map(sight -> (sight.nanos() - take.schedule().chunkDue(sight.audioSeconds())) / 1e6)
                .toList();
        return new TakeTiming(take.script().name(), words, endings, revisions, responses, rewritten(sights));
    }

    private static WordTiming timing(Word heard, int place, List<Sight> sights, Matching matching, Schedule schedule) {
        Optional<Word> said = matching.find(heard);
        Word times = said.orElse(heard);
        // The same word in the same place before this one began was a guess at other audio.
        Sight shown = first(
                sights,
                sight -> sight.stable() > place
                        || (sight.audioSeconds() > times.startSeconds()
                                && place < sight.words().size()
                                && sight.words().get(place).equals(heard.text())));
        Sight stable = first(sights, sight -> sight.stable() > place);
        return new WordTiming(
                heard.text(),
                times.startSeconds(),
                times.endSeconds(),
                said.isPresent(),
                shown.after(times.endSeconds(), schedule),
                stable.after(times.endSeconds(), schedule));
    }

    private static Sight first(List<Sight> sights, Predicate<Sight> wanted) {
        return sights.stream().filter(wanted).findFirst().orElseThrow();
    }

    /** A changed word counts with all after it, as a line on a screen is redrawn from there. */
    private static int rewritten(List<Sight> sights) {
        int count = 0;
        List<String> shown = List.of();
        for (Sight sight : sights) {
            int kept = 0;
            while (kept < Math.min(shown.size(), sight.words().size())
                    && shown.get(kept).equals(sight.words().get(kept))) {
                kept++;
            }
            count += shown.size() - kept;
            shown = sight.last() ? List.of() : sight.words();
        }
        return count;
    }
}
