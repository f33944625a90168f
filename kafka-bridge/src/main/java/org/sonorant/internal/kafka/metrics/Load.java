package org.sonorant.internal.kafka.metrics;

/**
 * How an instance stands at one moment.
 *
 * @param healthy the brokers answer, and no partition is recovering from a failure
 * @param crowdedPartitions those with streams that wait for a place
 * @param recordsBehind those that are unread or not yet decoded
 */
public record Load(
        boolean healthy,
        int partitions,
        long crowdedPartitions,
        int openStreams,
        long bufferedBytes,
        long recordsBehind) {
    static final Load STOPPED = new Load(false, 0, 0, 0, 0, 0);
}
