package org.sonorant.internal.latency.measure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.latency.replay.Take;

/**
 * How the utterance of one final began and ended. Delays count from the start of its speech.
 *
 * @param partial until the first event with words, which may be the final
 * @param endedEarly whether the final cut one of the aligned transcript's sentences
 */
record TurnTiming(Optional<Delay> started, Delay partial, boolean endedEarly) {
    // Words that the recogniser missed belong to the utterance that follows them within this time.
    private static final double PAUSE_SECONDS = 0.5;

    /** Takes the place of a final among those of its take. */
    static TurnTiming of(Take take, int place) {
        List<Take.Arrival<FinalResult>> finals = take.finals();
        FinalResult result = finals.get(place).event();
        double previousEnd = place == 0 ? 0 : end(finals.get(place - 1).event());
        double nextStart =
                place + 1 < finals.size() ? start(finals.get(place + 1).event()) : Double.MAX_VALUE;
        double speech = startOfSpeech(take.script().aligned(), result, previousEnd);
        Optional<Delay> started = take.startOf(result.utterance())
                .map(start -> Delay.between(speech, start.event().audioSeconds(), start.nanos(), take.schedule()));
        // Words before the speech, or before the start that stood, were guesses at other audio.
        double earliest = Math.max(0, started.map(Delay::audioMillis).orElse(0.0));
        Delay partial = take.partials().stream()
                .filter(shown -> shown.event().utterance() == result.utterance()
                        && !(shown.event().stable() + shown.event().pending()).isEmpty())
                .map(shown -> Delay.between(speech, shown.event().audioSeconds(), shown.nanos(), take.schedule()))
                .filter(delay -> delay.audioMillis() >= earliest)
                .findFirst()
                .orElse(Delay.between(
                        speech, result.audioSeconds(), finals.get(place).nanos(), take.schedule()));
        return new TurnTiming(started, partial, cutsSentence(take.script(), result, nextStart));
    }

    private static double startOfSpeech(List<Word> said, FinalResult result, double previousEnd) {
        int first = saidBy(said, start(result));
        if (first == saidBy(said, end(result))) {
            return start(result);
        }
        int taken = saidBy(said, previousEnd);
        while (first > taken
                && said.get(first).startSeconds() - said.get(first - 1).endSeconds() < PAUSE_SECONDS) {
            first--;
        }
        return said.get(first).startSeconds();
    }

    /** A sentence may also end in words that the recogniser missed while it waited to send the final. */
    private static boolean cutsSentence(Script script, FinalResult result, double nextStart) {
        int heard = saidBy(script.aligned(), end(result));
        int passed = saidBy(script.aligned(), Math.min(result.audioSeconds(), nextStart));
        return heard > 0
                && IntStream.range(heard - 1, Math.max(heard, passed)).noneMatch(script.sentenceEnds()::contains);
    }

    /** Counts the words that are half over, as the aligner and the recogniser differ a little about their edges. */
    private static int saidBy(List<Word> said, double seconds) {
        return (int) said.stream()
                .filter(word -> word.startSeconds() + word.endSeconds() < 2 * seconds)
                .count();
    }

    private static double start(FinalResult result) {
        return result.words().get(0).startSeconds();
    }

    private static double end(FinalResult result) {
        return result.words().get(result.words().size() - 1).endSeconds();
    }
}
