package org.sonorant.internal.kafka.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.internal.call.SavedChannel;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.kafka.record.StreamEvent;

/** Takes the events of one channel of a stream, or of their mix, and holds its results back until it is saved. */
final class ChannelEvents implements RecognitionListener {
    private final int number;
    private final EventWriter events;
    private final StreamOutput output;
    private final Consumer<String> warnings;
    private final List<Supplier<StreamEvent>> results = new ArrayList<>();
    private SavedChannel saved;
    private Mark mark;

    /** Goes on from a saved channel, whose boundary lies after the mark. */
    ChannelEvents(
            int number,
            EventWriter events,
            StreamOutput output,
            Consumer<String> warnings,
            SavedChannel saved,
            Mark mark) {
        this.number = number;
        this.events = events;
        this.output = output;
        this.warnings = warnings;
        this.saved = saved;
        this.mark = mark;
    }

    void noteBoundary(SavedChannel state, Mark current) {
        saved = state;
        mark = current;
    }

    List<Supplier<StreamEvent>> takeResults() {
        List<Supplier<StreamEvent>> taken = List.copyOf(results);
        results.clear();
        return taken;
    }

    SavedChannel saved() {
        return saved;
    }

    Mark mark() {
        return mark;
    }

    @Override
    public void onSpeechStarted(SpeechStart start) {
        sendWithPartials(EventFields.of(start, true));
    }

    @Override
    public void onSpeechCancelled(SpeechStart start) {
        sendWithPartials(EventFields.of(start, false));
    }

    @Override
    public void onPartial(PartialResult result) {
        sendWithPartials(EventFields.of(result));
    }

    @Override
    public void onSpot(Spot spot) {
        if (events.wantsSpots()) {
            output.onLiveEvent(events.of(EventFields.of(spot), number));
        }
    }

    @Override
    public void onFinal(FinalResult result) {
        StreamEvent event = events.ofFinal(result, number);
        results.add(() -> event);
    }

    @Override
    public void onPendingRevision(PendingRevision pending) {
        results.add(() -> events.ofRevision(pending.revise(), number));
    }

    @Override
    public void onWarning(String line) {
        warnings.accept(line);
    }

    private void sendWithPartials(JsonObjects.Fields event) {
        if (output.wantsPartials()) {
            output.onLiveEvent(events.of(event, number));
        }
    }
}
