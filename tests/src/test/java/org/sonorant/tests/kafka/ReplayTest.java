package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.stream.Checkpoint;
import org.sonorant.internal.kafka.stream.StreamDecoder;
import org.sonorant.internal.kafka.stream.StreamOutput;
import org.sonorant.internal.rig.Call;
import org.sonorant.transcript.EventJson;

/** Crashes a stream after every checkpoint, which a run with real faults can only do by chance. */
class ReplayTest {
    private static final int BYTE_IN_THE_FRONT_ENDS_STATE = 100;

    private final List<AudioRecord> log = new ArrayList<>();
    private final List<FinalResult> finals = new ArrayList<>();
    private final List<DeadLetter> letters = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"16000, 641", "8000, 33333", "44100, 1000001"})
    void chunksGiveTheFinalsOfTheFileWhereverTheirUtterancesEnd(int rate, int chunkBytes) throws Exception {
        Call call = Call.random(new Random(rate), rate, 4.5);
        for (byte[] chunk : call.chunks(chunkBytes)) {
            append(chunk, "format", call.format());
        }

        assertThat(replayAtEachCheckpoint(RawFormat.parse(call.format()))).isGreaterThan(1);
        assertThat(finals).map(EventJson::of).isEqualTo(Reference.finals("call", call.wav()));
    }

    @Test
    void aFileIsResumedInItsMiddle() throws Exception {
        byte[] file = Call.random(new Random(1), 22_050, 4.5).wav();
        append(file);

        assertThat(replayAtEachCheckpoint(null)).isGreaterThan(1);
        assertThat(finals).map(EventJson::of).isEqualTo(Reference.finals("call", file));
    }

    @Test
    void aGapIsReportedOnceAndKeepsLaterTimesTrue() throws Exception {
        Call call = Call.random(new Random(1), 8000, 1.5);
        append(call.pcm(), "format", call.format(), "offset", "0");
        append(call.pcm(), "format", call.format(), "offset", "800000");

        replayAtEachCheckpoint(RawFormat.parse(call.format()));

        assertThat(letters)
                .singleElement()
                .extracting(DeadLetter::reason)
                .asString()
                .contains("1.500 to 100.000 s");
        assertThat(finals.get(0).audioSeconds()).isLessThanOrEqualTo(1.5);
        assertThat(finals.get(finals.size() - 1).words().get(0).startSeconds()).isBetween(100.0, 101.5);
    }

    @Test
    void silenceMovesTheSavedStateOn() throws Exception {
        for (int second = 0; second < 7; second++) {
            append(new byte[32_000]);
        }

        Checkpoint first = runToCheckpoint(RawFormat.parse("s16le:16000"), SavedStream.startingAt(0));

        assertThat(first.isLast()).isFalse();
        assertThat(first.state().offset()).isPositive();
    }

    @Test
    void aStreamThatTheModelCannotResumeKeepsItsTimesAndNumbers() throws Exception {
        Call call = Call.random(new Random(1), 16_000, 4.5);
        append(call.pcm());
        RawFormat format = RawFormat.parse(call.format());
        Checkpoint first = runToCheckpoint(format, SavedStream.startingAt(0));
        first.state().progress()[BYTE_IN_THE_FRONT_ENDS_STATE] ^= 1;

        FinalResult next = runToCheckpoint(format, first.state()).finals().get(0);

        assertThat(warnings).singleElement().asString().contains("another model");
        assertThat(next.utterance()).isEqualTo(1);
        assertThat(next.words().get(0).startSeconds())
                .isGreaterThanOrEqualTo(first.finals().get(0).audioSeconds());
    }

    private void append(byte[] value, String... headers) throws BadRecordException {
        ConsumerRecord<byte[], byte[]> record =
                new ConsumerRecord<>("audio", 0, log.size(), "call".getBytes(UTF_8), value);
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        log.add(AudioRecord.parse(record));
    }

    /** Returns how many decoders it took. */
    private int replayAtEachCheckpoint(RawFormat format) throws Exception {
        SavedStream state = SavedStream.startingAt(0);
        for (int decoders = 1; ; decoders++) {
            Checkpoint checkpoint = runToCheckpoint(format, state);
            finals.addAll(checkpoint.finals());
            letters.addAll(checkpoint.letters());
            if (checkpoint.isLast()) {
                return decoders;
            }
            state = SavedStream.decode(checkpoint.state().encode(), "states");
        }
    }

    private Checkpoint runToCheckpoint(RawFormat format, SavedStream from) {
        List<Checkpoint> checkpoints = new ArrayList<>();
        StreamDecoder decoder = new StreamDecoder(Reference.ENGLISH, "call", format, from, new StreamOutput() {
            @Override
            public void onPartial(PartialResult partial) {}

            @Override
            public void onCheckpoint(Checkpoint checkpoint) {
                checkpoints.add(checkpoint);
            }

            @Override
            public void onAudio(double seconds) {}

            @Override
            public void onWarning(String line) {
                warnings.add(line);
            }

            @Override
            public boolean isCancelled() {
                return !checkpoints.isEmpty();
            }
        });
        for (int offset = (int) from.offset(); offset < log.size() && checkpoints.isEmpty(); offset++) {
            if (format == null) {
                decoder.acceptFile(log.get(offset));
            } else {
                decoder.acceptChunk(log.get(offset));
            }
        }
        if (checkpoints.isEmpty()) {
            decoder.end(log.size());
        }
        return checkpoints.get(0);
    }
}
