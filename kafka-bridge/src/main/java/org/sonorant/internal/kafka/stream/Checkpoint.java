package org.sonorant.internal.kafka.stream;

import java.util.List;
import org.sonorant.FinalResult;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;

/** Results together with the state that keeps a replay from making them again. They are committed as one. */
public record Checkpoint(List<FinalResult> finals, List<DeadLetter> letters, SavedStream state, boolean isLast) {}
