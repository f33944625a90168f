package org.sonorant.internal.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.PlainClient;

/**
 * Makes one call after another under the same key, in all the ways that make recovery hard: at several rates, on two
 * channels, as files whole and in pieces, in chunks that end inside a sample, with repeats, and with bad records among them.
 */
final class Caller {
    static final String TRACE_HEADER = "traceparent";

    private static final int[] RATES = {16_000, 16_000, 8_000, 22_050};
    private static final double BAD_RECORDS_A_SECOND = 0.2;
    private static final int LARGEST_RECORD_BYTES = 900_000;

    /**
     * A call that was made.
     *
     * @param id is its first record's trace header
     */
    record Made(String key, String id, Path wav, double seconds, boolean eachChannel, long startedMillis) {}

    private record Timed(double seconds, ProducerRecord<byte[], byte[]> record) {}

    private final String key;
    private final int partition;
    private final Random random;
    private final PlainClient client;
    private final Path scratch;
    private final List<Made> calls = new ArrayList<>();
    private final Deque<Timed> script = new ArrayDeque<>();
    private double seconds;
    private int badRecords;

    Caller(String key, int partition, Random random, PlainClient client, Path scratch) {
        this.key = key;
        this.partition = partition;
        this.random = random;
        this.client = client;
        this.scratch = scratch;
    }

    String key() {
        return key;
    }

    int partition() {
        return partition;
    }

    List<Made> calls() {
        return calls;
    }

    int badRecords() {
        return badRecords;
    }

    /** Sends the records that are due by this point of the script. */
    void speakUntil(double scriptSeconds) throws IOException {
        while (seconds <= scriptSeconds) {
            addCall();
        }
        while (!script.isEmpty() && script.element().seconds() <= scriptSeconds) {
            client.send(script.remove().record());
        }
    }

    /** Sends the rest of the present call. */
    void finish() {
        script.forEach(timed -> client.send(timed.record()));
        script.clear();
    }

    private void addCall() throws IOException {
        int rate = RATES[random.nextInt(RATES.length)];
        double length = 3 + 9 * random.nextDouble();
        Call call = Call.random(random, rate, length);
        boolean stereo = random.nextInt(5) < 2;
        call = stereo ? call.beside(Call.random(random, rate, length)) : call;
        String id = key + "-" + calls.size();
        Path wav = Files.write(scratch.resolve(id + ".wav"), call.wav());
        Made made = new Made(key, id, wav, call.seconds(), stereo && random.nextInt(4) > 0, System.currentTimeMillis());
        calls.add(made);

        List<Timed> records =
                switch (random.nextInt(6)) {
                    case 0 -> call.pcm().length < LARGEST_RECORD_BYTES ? List.of(timed(0, call.wav())) : pieces(call);
                    case 1 -> pieces(call);
                    default -> chunks(call);
                };
        script.add(new Timed(seconds, opening(made, records.get(0).record())));
        script.addAll(records.subList(1, records.size()));
        seconds += call.seconds();
    }

    private static ProducerRecord<byte[], byte[]> opening(Made made, ProducerRecord<byte[], byte[]> plain) {
        ProducerRecord<byte[], byte[]> first = new ProducerRecord<>(
                plain.topic(),
                plain.partition(),
                made.startedMillis(),
                plain.key(),
                plain.value(),
                List.of(plain.headers().toArray()));
        first.headers().add(TRACE_HEADER, made.id().getBytes(UTF_8));
        if (made.eachChannel()) {
            first.headers().add("channel", "each".getBytes(UTF_8));
        }
        return first;
    }

    private List<Timed> pieces(Call call) throws IOException {
        String[] headers = random.nextBoolean() ? new String[] {"format", "file"} : new String[0];
        List<byte[]> pieces = Call.cut(call.wav(), 5000 + random.nextInt(30_000));
        List<Timed> records = new ArrayList<>();
        for (byte[] piece : pieces) {
            records.add(timed(call.seconds() * records.size() / pieces.size(), piece, headers));
        }
        records.add(timed(call.seconds(), null));
        return records;
    }

    private List<Timed> chunks(Call call) {
        boolean numbered = random.nextBoolean();
        int frameBytes = Short.BYTES * call.channels();
        List<Timed> records = new ArrayList<>();
        long bytes = 0;
        for (byte[] chunk : call.chunks(1000 + random.nextInt(5000))) {
            double at = call.seconds() * bytes / call.pcm().length;
            Timed record = numbered
                    ? timed(at, chunk, "format", call.format(), "offset", Long.toString(bytes / frameBytes))
                    : timed(at, chunk, "format", call.format());
            records.add(record);
            if (numbered && chunk.length > 2 * frameBytes && random.nextInt(20) == 0) {
                records.add(record);
            }
            if (random.nextDouble() < BAD_RECORDS_A_SECOND * chunk.length / frameBytes / call.rate()) {
                records.add(timed(at, chunk, "format", random.nextBoolean() ? "mulaw:8000:1" : "morse"));
                badRecords++;
            }
            bytes += chunk.length;
        }
        records.add(timed(call.seconds(), null));
        return records;
    }

    private Timed timed(double secondsIntoCall, byte @Nullable [] value, String... headers) {
        return new Timed(seconds + secondsIntoCall, client.record(partition, key, value, headers));
    }
}
