package org.sonorant.internal.kafka.service;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;

/** All that one partition commits at once. {@link Recovered} explains the two offsets. */
record Transaction(
        List<StreamEvent> events,
        List<DeadLetter> letters,
        Map<String, SavedStream> saved,
        Set<String> deleted,
        long offset,
        long judgedUpTo) {}
