package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.kafka.tools.TranscriptEvent;
import org.sonorant.internal.kafka.tools.TranscriptReader;
import org.sonorant.internal.rig.PlainClient;

/** Streams at speaking pace, and the delay from each chunk to the partials that it causes. */
final class LiveLoad {
    static final int CHUNK_MILLIS = 20;

    static final int CHUNK_BYTES = Speech.BYTES_A_SECOND * CHUNK_MILLIS / 1000;

    private static final long CHUNK_NANOS = CHUNK_MILLIS * 1_000_000L;

    /** @param sorted in milliseconds */
    record Delays(double[] sorted) {
        double percentile(int percent) {
            return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(sorted.length * percent / 100.0) - 1];
        }
    }

    private record Arrival(TranscriptEvent event, long nanos) {}

    private final PlainClient client;
    private final byte[] speech;
    private final int streams;
    private final int chunks;
    private long startNanos;

    /** @param speech 16-bit samples at 16 kHz, which each stream enters at a place of its own */
    LiveLoad(PlainClient client, byte[] speech, int streams, int seconds) {
        this.client = client;
        this.speech = speech;
        this.streams = streams;
        chunks = seconds * 1000 / CHUNK_MILLIS;
    }

    Delays run() throws IOException {
        List<Arrival> arrivals = new ArrayList<>();
        try (TranscriptReader reader =
                new TranscriptReader(client.cluster(), List.of(Topics.DEFAULT.partials()), false)) {
            startNanos = System.nanoTime() + 10 * CHUNK_NANOS;
            CompletableFuture<Void> sending = CompletableFuture.runAsync(this::sendAndDrain);
            while (!sending.isDone()) {
                List<TranscriptEvent> events = reader.poll();
                long now = System.nanoTime();
                events.forEach(event -> arrivals.add(new Arrival(event, now)));
            }
            sending.join();
        }
        return new Delays(arrivals.stream()
                .filter(arrival -> Event.hasWords(arrival.event().json()))
                .mapToDouble(this::delayMillis)
                .sorted()
                .toArray());
    }

    /** Counts from when the chunk was due, so that a sender that stalls can't hide a delay. */
    private double delayMillis(Arrival arrival) {
        Event partial = Event.parse(arrival.event().json());
        int chunk = (int) ((Math.round(partial.audioTime() * 1000) - 1) / CHUNK_MILLIS);
        return (arrival.nanos() - due(Integer.parseInt(partial.stream()), chunk)) / 1e6;
    }

    /** Independent speakers are not in step, so the streams are spread over a chunk's time. */
    private long due(int stream, int chunk) {
        return startNanos + chunk * CHUNK_NANOS + stream * CHUNK_NANOS / streams;
    }

    private void sendAndDrain() {
        int available = speech.length / CHUNK_BYTES;
        for (int chunk = 0; chunk < chunks; chunk++) {
            for (int stream = 0; stream < streams; stream++) {
                int at = (stream * available / streams + chunk) % available * CHUNK_BYTES;
                for (long wait; (wait = due(stream, chunk) - System.nanoTime()) > 0; ) {
                    LockSupport.parkNanos(wait);
                }
                client.send(Integer.toString(stream), Arrays.copyOfRange(speech, at, at + CHUNK_BYTES));
            }
        }
        for (int stream = 0; stream < streams; stream++) {
            client.send(Integer.toString(stream), null);
        }
        try {
            client.awaitDrained();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
