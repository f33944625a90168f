package org.sonorant.internal.kafka.service;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonorant.FinalResult;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;

/** All that one partition commits at once. {@link Recovered} explains the two offsets. */
record Transaction(
        List<FinalResult> finals,
        List<DeadLetter> letters,
        Map<String, SavedStream> saved,
        Set<String> deleted,
        long offset,
        long judgedUpTo) {}
