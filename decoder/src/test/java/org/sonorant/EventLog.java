package org.sonorant;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Keeps every event in order. */
class EventLog implements RecognitionListener {
    final List<Object> events = Collections.synchronizedList(new ArrayList<>());

    /** Runs before each event is kept. */
    void before(Object event) throws IOException, InterruptedException {}

    <T> List<T> all(Class<T> type) {
        return List.copyOf(events).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    List<String> texts() {
        return all(FinalResult.class).stream().map(FinalResult::text).toList();
    }

    @Override
    public void onWord(Word word) {
        keep(word);
    }

    @Override
    public void onPartial(PartialResult result) {
        keep(result);
    }

    @Override
    public void onFinal(FinalResult result) {
        keep(result);
    }

    @Override
    public void onRevision(Revision revision) {
        keep(revision);
    }

    @Override
    public void onLoss(AudioLoss loss) {
        keep(loss);
    }

    private void keep(Object event) {
        try {
            before(event);
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
        events.add(event);
    }
}
