package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.kafka.stream.Checkpoint;
import org.sonorant.internal.kafka.stream.Draft;
import org.sonorant.internal.kafka.stream.StreamDecoder;
import org.sonorant.internal.kafka.stream.StreamOutput;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.rig.PlainClient;

/** One stream's records, decoded without a broker, and with a crash after every checkpoint if wanted. */
final class Replay implements StreamOutput {
    final List<String> events = new ArrayList<>();
    final List<DeadLetter> letters = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    double heardSeconds;

    private final Recognizers recognizers;
    private final List<AudioRecord> log = new ArrayList<>();
    private final List<Checkpoint> checkpoints = new ArrayList<>();

    Replay(Reference reference) throws IOException {
        recognizers = new Recognizers(reference.recognizer(), Optional.empty());
    }

    void append(byte[] value, String... headers) throws BadRecordException {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                "audio",
                0,
                log.size(),
                1_000_000L + log.size(),
                TimestampType.CREATE_TIME,
                0,
                0,
                "call".getBytes(UTF_8),
                value,
                new RecordHeaders(),
                Optional.empty());
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        log.add(AudioRecord.parse(record));
    }

    /** Gives only the first record the headers. */
    void appendAll(List<byte[]> values, String... headers) throws BadRecordException {
        for (byte[] value : values) {
            append(value, log.isEmpty() ? headers : new String[0]);
        }
    }

    /** Crashes after each checkpoint, checks that this changes no result, and returns how many decoders it took. */
    int crashAtEachCheckpoint() throws IOException {
        SavedStream state = SavedStream.startingAt(0);
        List<String> undisturbed = eventsOf(run(state, false));
        List<Checkpoint> committed = new ArrayList<>();
        do {
            committed.add(run(state, true).get(0));
            state = SavedStream.decode(
                    committed.get(committed.size() - 1).state().encode(), "states");
            assertThat(committed).as("checkpoints, which must move on").hasSizeLessThan(100);
        } while (!committed.get(committed.size() - 1).isLast());
        assertThat(eventsOf(committed)).isEqualTo(undisturbed);
        note(committed);
        return committed.size();
    }

    Checkpoint firstCheckpointFrom(SavedStream state) throws IOException {
        return run(state, true).get(0);
    }

    /** Decodes to the end without a crash, and returns the checkpoints. */
    List<Checkpoint> finishFrom(SavedStream state) throws IOException {
        List<Checkpoint> all = run(state, false);
        note(all);
        return all;
    }

    List<String> reasons() {
        return letters.stream().map(DeadLetter::reason).toList();
    }

    @Override
    public void onLiveEvent(StreamEvent event) {}

    @Override
    public void onCheckpoint(Draft draft) {
        checkpoints.add(draft.complete());
    }

    @Override
    public void onAudio(double seconds, boolean isNew) {
        heardSeconds += isNew ? seconds : 0;
    }

    @Override
    public void onWarning(String line) {
        warnings.add(line);
    }

    private List<Checkpoint> run(SavedStream from, boolean crashes) throws IOException {
        checkpoints.clear();
        BooleanSupplier goesOn = () -> !crashes || checkpoints.isEmpty();
        StreamStart start = StreamStart.at(log.get((int) from.offset()), from, null, Set.of());
        try (StreamDecoder decoder = new StreamDecoder(recognizers, start, Call.Encoding.ALONE, this)) {
            for (int offset = (int) from.offset(); offset < log.size() && goesOn.getAsBoolean(); offset++) {
                decoder.take(log.get(offset));
                while (goesOn.getAsBoolean() && decoder.step()) {}
            }
            decoder.endInput();
            while (goesOn.getAsBoolean() && decoder.step()) {}
            if (goesOn.getAsBoolean()) {
                decoder.finish(log.size(), Optional.empty());
            }
        }
        return List.copyOf(checkpoints);
    }

    private void note(List<Checkpoint> committed) {
        eventsOf(committed).forEach(event -> events.add(PlainClient.withoutStartTime(event)));
        committed.forEach(checkpoint -> letters.addAll(checkpoint.letters()));
    }

    private static List<String> eventsOf(List<Checkpoint> committed) {
        return committed.stream()
                .flatMap(checkpoint -> checkpoint.events().stream())
                .map(StreamEvent::json)
                .toList();
    }
}
