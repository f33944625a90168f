package org.sonorant.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonorant.Alternative;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.Rejection;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.revision.Seams;
import org.sonorant.internal.task.Redaction;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.task.WrittenWords;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;
import org.sonorant.internal.written.Token;

/**
 * Writes the events of one stream's utterances, and sends a partial only when it says something new. All words pass here,
 * so here numbers are hidden: a stable word that may belong to one waits until the next has told.
 */
final class Utterances {
    /** A final that was sent, and what its revision must know. */
    record Finished(FinalResult result, Seams seams) {}

    private final String stream;
    private final RecognitionListener listener;
    private final WrittenForm written;
    private final boolean spokenPunctuation;
    private final List<Word> stable = new ArrayList<>();
    // The stable words as listeners have heard them.
    private final List<Word> shown = new ArrayList<>();
    private final List<String> pending = new ArrayList<>();
    private Optional<Redaction> redaction;
    private Task task;
    private Spotter spotter = new Spotter(List.of());
    private int spotsSent;
    private String stableText = "";
    private String sentStable = "";
    private String sentPending = "";
    private Optional<SpeechStart> speech = Optional.empty();
    private long number;

    Utterances(String stream, Task task, RecognizerOptions options, RecognitionListener listener) {
        this.stream = stream;
        this.task = task;
        this.listener = listener;
        spokenPunctuation = options.dictation();
        written = new WrittenForm(task.writer(spokenPunctuation), options.writtenPartials());
        redaction = Optional.of(Redaction.AT_START).filter(any -> options.redactsNumbers());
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

    /** Returns the utterance's stable words as they were spoken. */
    List<Word> stable() {
        return stable;
    }

    /** Says that speech has begun, unless that is known. */
    void startSpeech(double startSeconds, double audioSeconds) {
        if (speech.isEmpty()) {
            speech = Optional.of(new SpeechStart(stream, number, startSeconds, audioSeconds));
            listener.onSpeechStarted(speech.get());
        }
    }

    boolean showsWords() {
        return !stable.isEmpty() || !sentPending.isEmpty();
    }

    /** Takes that back, if it was said. */
    void cancelSpeech(double audioSeconds) {
        speech.ifPresent(start ->
                listener.onSpeechCancelled(new SpeechStart(stream, number, start.startSeconds(), audioSeconds)));
        speech = Optional.empty();
    }

    void addStable(int word, double startSeconds, double endSeconds, double confidence) {
        stable.add(new Word(task.graph().words().get(word), startSeconds, endSeconds, confidence));
        show(false);
    }

    /** Adds to the pending words of the next partial. */
    void addPending(int word) {
        pending.add(task.graph().words().get(word));
    }

    void sendPartial(double audioSeconds) {
        sendSpots(audioSeconds);
        String guess = String.join(" ", pending);
        if (redaction.isPresent()) {
            guess = shown.size() < stable.size() ? "" : Redaction.ofPending(pending);
        }
        pending.clear();
        if (!guess.equals(sentPending) || !stableText.equals(sentStable)) {
            startSpeech(audioSeconds, audioSeconds);
            sentStable = stableText;
            sentPending = guess;
            Optional<List<Word>> words = written.of(shown, guess, audioSeconds)
                    .map(text -> (redaction.isPresent() ? text.withoutDigits() : text).words());
            Optional<String> text =
                    words.map(all -> Token.join(all.stream().map(Word::text).toList()));
            listener.onPartial(
                    new PartialResult(stream, number, audioSeconds, stableText, guess, text, words.orElse(List.of())));
        }
    }

    /**
     * Sends the final, or withdraws pending words that came to nothing.
     *
     * @param speakers has one for each stable word, or none
     */
    Optional<Finished> finish(
            double audioSeconds,
            List<String> tags,
            List<Alternative> alternatives,
            Optional<String> environment,
            int[] speakers,
            Ending ending) {
        if (stable.isEmpty()) {
            sendPartial(audioSeconds);
            cancelSpeech(audioSeconds);
            return Optional.empty();
        }
        show(true);
        sendSpots(audioSeconds);
        for (int index = 0; index < speakers.length; index++) {
            stable.set(index, stable.get(index).withSpeaker(speakers[index]));
            shown.set(index, shown.get(index).withSpeaker(speakers[index]));
        }
        OpenSentence before = written.open();
        WrittenWords.Written text = written.of(shown, ending);
        FinalResult result = FinalResult.builder(stream, number++, audioSeconds, shown)
                .writtenWords((redaction.isPresent() ? text.withoutDigits() : text).words())
                .tags(redaction.isPresent() ? Redaction.ofTags(tags) : tags)
                .alternatives(redaction
                        .map(hiding -> hiding.ofAlternatives(alternatives, stable, shown))
                        .orElse(alternatives))
                .spots(spotter.found())
                .environment(environment)
                .build();
        Seams seams = new Seams(List.copyOf(stable), before, text.open(), redaction);
        redaction = redaction.map(hiding -> hiding.after(shown));
        forgetUtterance();
        listener.onFinal(result);
        return Optional.of(new Finished(result, seams));
    }

    /** Withdraws the pending words of an utterance that has no stable one. */
    void reject(double audioSeconds) {
        sendPartial(audioSeconds);
        cancelSpeech(audioSeconds);
        listener.onRejection(new Rejection(stream, audioSeconds));
    }

    /** Returns what it remembers between utterances. */
    List<Section> sections() {
        List<Section> sections = new ArrayList<>(List.of(
                new Section(Section.UTTERANCES, true, out -> out.writeLong(number), in -> number = in.readLong()),
                new Section("open sentence", true, written::save, written::restore)));
        redaction.ifPresent(hiding -> sections.add(new Section(
                "redaction",
                true,
                out -> out.writeDouble(hiding.numberEndSeconds()),
                in -> redaction = Optional.of(new Redaction(in.readDouble())))));
        return sections;
    }

    private void show(boolean isComplete) {
        List<Word> judged = redaction.isPresent() ? redaction.get().of(stable, isComplete) : stable;
        while (shown.size() < judged.size()) {
            Word word = judged.get(shown.size());
            shown.add(word);
            stableText = stableText.isEmpty() ? word.text() : stableText + " " + word.text();
            spotter.look(stable, shown);
            listener.onWord(word);
        }
    }

    private void forgetUtterance() {
        spotter.found().clear();
        spotsSent = 0;
        speech = Optional.empty();
        stable.clear();
        shown.clear();
        stableText = "";
        sentStable = "";
        sentPending = "";
    }

    private void sendSpots(double audioSeconds) {
        while (spotsSent < spotter.found().size()) {
            listener.onSpot(
                    new Spot(stream, number, audioSeconds, spotter.found().get(spotsSent++)));
        }
    }
}
