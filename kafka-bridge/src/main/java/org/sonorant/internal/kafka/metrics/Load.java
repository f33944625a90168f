package org.sonorant.internal.kafka.metrics;

/**
 * How an instance stands at one moment.
 *
 * @param answered some broker answers
 * @param failing a partition is recovering from a failure
 * @param crowdedPartitions those with streams that wait for a place
 * @param stalledPartitions those that another producer's open transaction holds up
 * @param offlinePartitions those that no broker answers for
 */
public record Load(
        boolean answered,
        boolean failing,
        int partitions,
        long crowdedPartitions,
        long stalledPartitions,
        long offlinePartitions,
        int openStreams,
        long bufferedBytes,
        Lag lag) {
    static final Load STOPPED = new Load(false, false, 0, 0, 0, 0, 0, 0, Lag.NONE);
}
