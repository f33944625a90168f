package org.sonorant.internal.kafka.service;

import java.util.Map;
import java.util.Set;
import org.sonorant.internal.kafka.record.SavedStream;

/**
 * What the former owners of a partition have committed.
 *
 * @param offset where to read from
 * @param judgedUpTo the records before this that have a bad key or header have their dead letters
 * @param stale keys whose states were saved before the group's offsets were reset
 */
record Recovered(long offset, long judgedUpTo, Map<String, SavedStream> streams, Set<String> stale) {}
