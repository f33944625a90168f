package org.sonorant.internal.kafka.stream;

import java.util.List;
import java.util.function.Supplier;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;

/** A checkpoint whose revisions are yet to be made. It no longer depends on its stream. */
public record Draft(List<Supplier<StreamEvent>> events, List<DeadLetter> letters, SavedStream state, boolean isLast) {
    /** Runs any second pass on this thread, which is slow. */
    public Checkpoint complete() {
        return new Checkpoint(events.stream().map(Supplier::get).toList(), letters, state, isLast);
    }
}
