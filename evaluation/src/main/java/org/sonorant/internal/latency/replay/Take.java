package org.sonorant.internal.latency.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;

/** One playing of a recording, and the events that it caused. One thread at a time gives it events. */
public final class Take implements RecognitionListener {
    /** An event, and when it came. */
    public record Arrival<T>(T event, long nanos) {}

    private final Script script;
    private final Schedule schedule;
    private final LongSupplier clock;
    private final List<Arrival<PartialResult>> partials = new ArrayList<>();
    private final List<Arrival<FinalResult>> finals = new ArrayList<>();
    private final List<Arrival<Revision>> revisions = new ArrayList<>();
    private final Map<Long, Arrival<SpeechStart>> starts = new HashMap<>();
    private int cancelledStarts;
    private double lostSeconds;

    public Take(Script script, Schedule schedule, LongSupplier clock) {
        this.script = script;
        this.schedule = schedule;
        this.clock = clock;
    }

    @Override
    public void onSpeechStarted(SpeechStart start) {
        starts.put(start.utterance(), new Arrival<>(start, clock.getAsLong()));
    }

    @Override
    public void onSpeechCancelled(SpeechStart start) {
        cancelledStarts++;
    }

    @Override
    public void onPartial(PartialResult result) {
        partials.add(new Arrival<>(result, clock.getAsLong()));
    }

    @Override
    public void onFinal(FinalResult result) {
        finals.add(new Arrival<>(result, clock.getAsLong()));
    }

    @Override
    public void onRevision(Revision revision) {
        revisions.add(new Arrival<>(revision, clock.getAsLong()));
    }

    @Override
    public void onLoss(AudioLoss loss) {
        lostSeconds += loss.endSeconds() - loss.startSeconds();
    }

    public Script script() {
        return script;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** Returns an utterance's last start, since any before it was cancelled. */
    public Optional<Arrival<SpeechStart>> startOf(long utterance) {
        return Optional.ofNullable(starts.get(utterance));
    }

    public int cancelledStarts() {
        return cancelledStarts;
    }

    public List<Arrival<PartialResult>> partials() {
        return partials;
    }

    public List<Arrival<FinalResult>> finals() {
        return finals;
    }

    public List<Arrival<Revision>> revisions() {
        return revisions;
    }

    public double lostSeconds() {
        return lostSeconds;
    }
}
