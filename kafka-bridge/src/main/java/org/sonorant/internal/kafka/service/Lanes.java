package org.sonorant.internal.kafka.service;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sonorant.internal.kafka.client.Clients;

/** The threads that decode, and the limit on open streams that they share. Only the poll thread calls it. */
final class Lanes implements AutoCloseable {
    private final List<Lane> lanes;
    private final int maxStreams;

    Lanes(ServiceSettings settings, Consumer<Throwable> onFailure) {
        maxStreams = settings.maxStreams();
        // After the last look at a ring, one poll and the end of every stream must still fit. A file takes two slots.
        int reserve = 2 * Clients.MAX_POLL_RECORDS + maxStreams;
        lanes = IntStream.range(0, settings.lanes())
                .mapToObj(number -> Lane.start("sonorant-lane-" + number, reserve, onFailure))
                .toList();
    }

    int openStreams() {
        return lanes.stream().mapToInt(Lane::streams).sum();
    }

    int freePlaces() {
        return maxStreams - openStreams();
    }

    Lane leastBusy() {
        return lanes.stream().min(Comparator.comparingInt(Lane::streams)).orElseThrow();
    }

    boolean haveRoomForPoll() {
        return lanes.stream().allMatch(Lane::hasRoomForPoll);
    }

    boolean isAnyIdle() {
        return lanes.stream().anyMatch(lane -> lane.queuedRecords() == 0);
    }

    boolean areAllFarBehind() {
        return lanes.stream().allMatch(lane -> lane.queuedRecords() > Clients.MAX_POLL_RECORDS);
    }

    long queuedRecords() {
        return lanes.stream().mapToLong(Lane::queuedRecords).sum();
    }

    long queuedBytes() {
        return lanes.stream().mapToLong(Lane::queuedBytes).sum();
    }

    double cpuSeconds() {
        return lanes.stream().mapToDouble(Lane::cpuSeconds).sum();
    }

    /** Hands over all that was submitted, with one wake-up for each lane. */
    void publish() {
        lanes.forEach(Lane::publish);
    }

    @Override
    public void close() {
        lanes.forEach(Lane::close);
    }
}
