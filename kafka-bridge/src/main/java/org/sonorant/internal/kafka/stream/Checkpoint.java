package org.sonorant.internal.kafka.stream;

import java.util.List;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.Hold;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;

/** Results together with the state that keeps a replay from making them again. They are committed as one. */
public record Checkpoint(List<StreamEvent> events, List<DeadLetter> letters, SavedStream state, boolean isLast) {
    public Checkpoint withHold(Hold hold) {
        return new Checkpoint(events, letters, state.withHold(hold.encode()), isLast);
    }
}
