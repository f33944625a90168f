package org.sonorant.internal.faults;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.PlainClient;

/**
 * Makes one call after another under the same key, in all the ways that make recovery hard: at several rates, as whole
 * files, in chunks that end inside a sample, with repeats, and with bad records among them.
 */
final class Caller {
    private static final int[] RATES = {16_000, 16_000, 8_000, 22_050};
    private static final double BAD_RECORDS_A_SECOND = 0.2;

    private record Timed(double seconds, ProducerRecord<byte[], byte[]> record) {}

    private final String key;
    private final Random random;
    private final PlainClient client;
    private final List<Call> calls = new ArrayList<>();
    private final Queue<Timed> script = new ArrayDeque<>();
    private double seconds;
    private int badRecords;

    Caller(String key, double totalSeconds, Random random, PlainClient client) throws IOException {
        this.key = key;
        this.random = random;
        this.client = client;
        while (totalSeconds - seconds >= 1) {
            double length = Math.min(totalSeconds - seconds, 3 + 9 * random.nextDouble());
            Call call = Call.random(random, RATES[random.nextInt(RATES.length)], length);
            calls.add(call);
            if (random.nextInt(5) == 0) {
                script.add(new Timed(seconds, client.record(key, call.wav())));
                seconds += length;
            } else {
                addChunks(call);
            }
        }
    }

    String key() {
        return key;
    }

    List<Call> calls() {
        return calls;
    }

    int badRecords() {
        return badRecords;
    }

    /** Sends the records that are due by this point of the script. */
    void speakUntil(double scriptSeconds) {
        while (!script.isEmpty() && script.element().seconds() <= scriptSeconds) {
            client.send(script.remove().record());
        }
    }

    private void addChunks(Call call) {
        boolean numbered = random.nextBoolean();
        long bytes = 0;
        for (byte[] chunk : call.chunks(1000 + random.nextInt(5000))) {
            ProducerRecord<byte[], byte[]> record = numbered
                    ? client.record(key, chunk, "format", call.format(), "offset", Long.toString(bytes / Short.BYTES))
                    : client.record(key, chunk, "format", call.format());
            script.add(new Timed(seconds, record));
            if (numbered && chunk.length > 2 * Short.BYTES && random.nextInt(20) == 0) {
                script.add(new Timed(seconds, record));
            }
            double length = (double) chunk.length / Short.BYTES / call.rate();
            if (random.nextDouble() < BAD_RECORDS_A_SECOND * length) {
                String format = random.nextBoolean() ? "mulaw:8000:1" : "morse";
                script.add(new Timed(seconds, client.record(key, chunk, "format", format)));
                badRecords++;
            }
            bytes += chunk.length;
            seconds += length;
        }
        script.add(new Timed(seconds, client.record(key, null)));
    }
}
