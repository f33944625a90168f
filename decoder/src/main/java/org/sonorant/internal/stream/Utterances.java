package org.sonorant.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonorant.Alternative;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.Rejection;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;

/** Writes the events of one stream's utterances, and sends a partial only when it says something new. */
final class Utterances {
    private final String stream;

    private final RecognitionListener listener;
    private final WrittenForm written;
    private final List<Word> stable = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final boolean spokenPunctuation;
    private Task task;
    private Spotter spotter = new Spotter(List.of());
    private int spotsSent;
    private String stableText = "";
    private int wordsInStableText;
    private int[] pending = new int[16];
    private int pendingCount;
    private int shownPending;
    private boolean changed;
    private long number;

    Utterances(String stream, Task task, RecognizerOptions options, RecognitionListener listener) {
        this.stream = stream;
        this.task = task;
        this.listener = listener;
        spokenPunctuation = options.dictation();
        written = new WrittenForm(task.writer(spokenPunctuation), options.writtenPartials());
    }

    /** Takes what the next utterances are listened for. */
    void use(Task next) {
        task = next;
        spotter = new Spotter(next.spots());
        written.use(next.writer(spokenPunctuation));
    }

    Task task() {
        return task;
    }

    WrittenForm written() {
        return written;
    }

    /** Returns the number of the next final. */
    long number() {
        return number;
    }

    void resumeAt(long nextNumber) {
        number = nextNumber;
    }

    int stableWords() {
        return stable.size();
    }

    Optional<Word> lastStable() {
        return stable.isEmpty() ? Optional.empty() : Optional.of(stable.get(stable.size() - 1));
    }

    /** Returns a new list, which the caller may change. */
    List<String> stableTexts() {
        return stable.stream().map(Word::text).collect(Collectors.toCollection(ArrayList::new));
    }

    void addStable(int word, double startSeconds, double endSeconds, double confidence) {
        Word settled = new Word(task.graph().words().get(word), startSeconds, endSeconds, confidence);
        stable.add(settled);
        spotter.look(stable);
        changed = true;
        listener.onWord(settled);
    }

    /** Adds to the pending words of the next partial. */
    void addPending(int word) {
        if (pendingCount == pending.length) {
            pending = Arrays.copyOf(pending, 2 * pendingCount);
        }
        changed |= pending[pendingCount] != word;
        pending[pendingCount++] = word;
    }

    void sendPartial(double audioSeconds) {
        sendSpots(audioSeconds);
        if (changed || pendingCount != shownPending) {
            String guess = pendingText();
            listener.onPartial(new PartialResult(
                    stream, number, audioSeconds, stableText(), guess, written.of(stable, guess, audioSeconds)));
        }
        shownPending = pendingCount;
        pendingCount = 0;
        changed = false;
    }

    /** Sends and returns the final, or withdraws pending words that came to nothing. */
    Optional<FinalResult> finish(
            double audioSeconds,
            List<String> tags,
            List<Alternative> alternatives,
            Optional<String> environment,
            Ending ending) {
        if (stable.isEmpty()) {
            sendPartial(audioSeconds);
            return Optional.empty();
        }
        sendSpots(audioSeconds);
        FinalResult result = FinalResult.builder(stream, number++, audioSeconds, stable)
                .tags(tags)
                .alternatives(alternatives)
                .spots(spotter.found())
                .environment(environment)
                .build();
        spotter.found().clear();
        spotsSent = 0;
        stable.clear();
        stableText = "";
        wordsInStableText = 0;
        shownPending = 0;
        changed = false;
        FinalResult sent = written.of(result, ending);
        listener.onFinal(sent);
        return Optional.of(sent);
    }

    /** Withdraws the pending words of an utterance that has no stable one. */
    void reject(double audioSeconds) {
        sendPartial(audioSeconds);
        listener.onRejection(new Rejection(stream, audioSeconds));
    }

    private void sendSpots(double audioSeconds) {
        while (spotsSent < spotter.found().size()) {
            listener.onSpot(
                    new Spot(stream, number, audioSeconds, spotter.found().get(spotsSent++)));
        }
    }

    private String stableText() {
        if (wordsInStableText < stable.size()) {
            text.setLength(0);
            text.append(stableText);
            for (; wordsInStableText < stable.size(); wordsInStableText++) {
                text.append(wordsInStableText == 0 ? "" : " ")
                        .append(stable.get(wordsInStableText).text());
            }
            stableText = text.toString();
        }
        return stableText;
    }

    private String pendingText() {
        text.setLength(0);
        for (int i = 0; i < pendingCount; i++) {
            task.graph().words().appendTo(text.append(i == 0 ? "" : " "), pending[i]);
        }
        return text.toString();
    }
}
