package org.sonorant.internal.kafka.client;

/**
 * Where a partition ends.
 *
 * @param highWatermark the offset after its last record
 * @param lastStable where a reader of committed records must stop, which is at the first open transaction
 */
public record LogEnds(long highWatermark, long lastStable) {}
