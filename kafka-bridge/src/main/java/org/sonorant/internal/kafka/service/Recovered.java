package org.sonorant.internal.kafka.service;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;

/**
 * What the former owners of a partition have committed.
 *
 * @param offset where to read from
 * @param judgedUpTo the records before this that have a bad key or header have their dead letters
 * @param stale keys whose saved states no longer fit the log, as after a reset of the group's offsets
 * @param gaps report records that have left the log
 * @param needsCommit whether the group's offset and its copy must be written even if no record comes
 */
record Recovered(
        long offset,
        long judgedUpTo,
        Map<String, SavedStream> streams,
        Set<String> stale,
        List<DeadLetter> gaps,
        boolean needsCommit) {}
