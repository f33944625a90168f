package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.jaredmdobson.concentus.OpusApplication;
import io.github.jaredmdobson.concentus.OpusEncoder;
import io.github.jaredmdobson.concentus.OpusException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.kafka.record.AudioLength;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.kafka.stream.Checkpoint;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.SonorantProcess;

/** Crashes a stream after every checkpoint, which a run with real faults can only do by chance. */
class ReplayTest {
    private static final int OPUS_PACKET_SAMPLES = 960;

    private final Random random = new Random(1);
    private final Reference english = Reference.english();
    private final Reference small = Reference.small();

    ReplayTest() throws IOException, InterruptedException {}

    @ParameterizedTest
    @CsvSource({"16000, 641", "8000, 33333", "44100, 1000001"})
    void chunksGiveTheFinalsOfTheFileWhereverTheirUtterancesEnd(int rate, int chunkBytes) throws Exception {
        Call call = Call.random(new Random(rate), rate, 4.5);
        Replay replay = new Replay(english);
        replay.appendAll(call.chunks(chunkBytes), "format", call.format());

        assertThat(replay.crashAtEachCheckpoint()).isGreaterThan(1);
        assertThat(replay.events).isEqualTo(english.finals("call", call.wav()));
        assertThat(replay.letters).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"raw, 1001", "raw, 10000000", "file, 7", "file, 40000", "whole, 10000000"})
    void eachChannelGivesTheFinalsOfItsOwnFile(String form, int bytes) throws Exception {
        Call left = Call.random(random, 8000, 15);
        Call right = Call.random(random, 8000, 15);
        Call both = left.beside(right);
        Replay replay = new Replay(small);
        switch (form) {
            case "raw" -> replay.appendAll(both.chunks(bytes), "channel", "each", "format", both.format());
            case "file" -> replay.appendAll(piecesAfter(bytes, both.wav()), "channel", "each", "format", "file");
            default -> replay.append(both.wav(), "channel", "each");
        }

        assertThat(replay.crashAtEachCheckpoint()).isGreaterThan(4);
        assertThat(Reference.ofChannel(1, replay.events)).isEqualTo(small.finals("call", left.wav(), 1));
        assertThat(Reference.ofChannel(2, replay.events)).isEqualTo(small.finals("call", right.wav(), 2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneChannelCanBePicked(boolean asFile) throws Exception {
        Call right = Call.random(random, 8000, 5);
        Call both = Call.random(random, 8000, 5).beside(right);
        Replay replay = new Replay(small);
        replay.append(asFile ? both.wav() : both.pcm(), "channel", "right", "format", asFile ? "file" : both.format());

        replay.crashAtEachCheckpoint();

        assertThat(replay.events).isEqualTo(small.finals("call", right.wav()));
    }

    @Test
    void aFileThatLacksTheChannelIsRefusedAndKeptInItsLetter() throws Exception {
        byte[] mono = Call.random(random, 8000, 2).wav();
        Replay replay = new Replay(small);
        replay.append(mono, "channel", "right");

        replay.crashAtEachCheckpoint();

        assertThat(replay.events).isEmpty();
        assertThat(replay.reasons()).singleElement().asString().contains("channel");
        assertThat(replay.letters.get(0).value()).isEqualTo(mono);
    }

    @Test
    void sidesInOppositePhaseAreMixedAsTranscribeMixesThem() throws Exception {
        Call call = Call.random(random, 16_000, 9);
        ByteBuffer inverted = ByteBuffer.wrap(call.pcm().clone()).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < inverted.limit(); at += Short.BYTES) {
            inverted.putShort(at, (short) -inverted.getShort(at));
        }
        Call balanced = call.beside(new Call(inverted.array(), call.rate()));
        Replay replay = new Replay(small);
        replay.appendAll(balanced.chunks(3333), "format", balanced.format());

        replay.crashAtEachCheckpoint();

        assertThat(replay.events).isEqualTo(small.finals("call", balanced.wav()));
    }

    @Test
    void opusPacketsAreResumedExactlyAndABadOneIsRefusedOnce() throws Exception {
        // Whole sentences, as a model may hear a cut word before the codec and not after it.
        List<byte[]> packets = new ArrayList<>();
        for (int sentence = 0; sentence < 3; sentence++) {
            packets.addAll(opusPackets(Call.ofSample(random, 48_000)));
        }
        packets.add(300, new byte[] {(byte) 0xFF, (byte) 0xFF, 1});
        Replay replay = new Replay(english);
        replay.appendAll(packets, "format", "opus");

        replay.crashAtEachCheckpoint();

        assertThat(replay.events).hasSize(3).allMatch(event -> event.contains("good this morning"));
        assertThat(replay.reasons()).singleElement().asString().contains("no Opus packet");
        assertThat(replay.finishFrom(SavedStream.startingAt(0)))
                .anyMatch(saved -> !saved.isLast() && saved.state().offset() > 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGapIsReportedOnceAndKeepsLaterTimesTrue(boolean asOpus) throws Exception {
        Call call = Call.random(random, 48_000, 1.5);
        Replay replay = new Replay(english);
        for (long first : new long[] {0, 4_800_000}) {
            for (byte[] chunk : asOpus ? opusPackets(call) : call.chunks(Short.BYTES * OPUS_PACKET_SAMPLES)) {
                replay.append(chunk, "format", asOpus ? "opus" : call.format(), "offset", Long.toString(first));
                replay.append(chunk, "offset", Long.toString(first));
                first += OPUS_PACKET_SAMPLES;
            }
        }

        replay.crashAtEachCheckpoint();

        assertThat(replay.reasons()).singleElement().asString().contains("1.500 to 100.000 s");
        assertThat(Event.parse(replay.events.get(0)).audioTime()).isLessThanOrEqualTo(1.5);
        assertThat(Event.parse(replay.events.get(replay.events.size() - 1))
                        .words()
                        .get(0)
                        .start())
                .isBetween(100.0, 101.5);
    }

    @Test
    void silenceMovesTheSavedStateOn() throws Exception {
        Replay replay = new Replay(english);
        replay.appendAll(Collections.nCopies(7, new byte[32_000]));

        assertThat(replay.finishFrom(SavedStream.startingAt(0)))
                .anyMatch(saved -> !saved.isLast() && saved.state().offset() > 0);
        assertThat(replay.reasons()).singleElement().asString().contains("no words in 7.0 s; it is silent");
    }

    @ParameterizedTest
    @CsvSource({"mulaw, which may be mulaw", "json, it is text", "compressed, format=file"})
    void audioThatIsNotWhatItClaimsGetsOneLetter(String kind, String reason) throws Exception {
        byte[] bytes = new byte[300_000];
        switch (kind) {
            case "mulaw" ->
                bytes = AudioSystem.getAudioInputStream(
                                AudioFormat.Encoding.ULAW,
                                AudioSystem.getAudioInputStream(new ByteArrayInputStream(
                                        Call.random(random, 8000, 40).wav())))
                        .readAllBytes();
            case "json" -> bytes = "{\"event\":\"media\",\"payload\":\"f39/fn5+\"}".getBytes(UTF_8);
            default -> random.nextBytes(bytes);
        }
        Replay replay = new Replay(small);
        replay.appendAll(Call.cut(bytes, 1600));

        replay.crashAtEachCheckpoint();

        assertThat(replay.reasons()).singleElement().asString().contains("as s16le:16000:1 this is noise", reason);
    }

    @Test
    void optionsAreSavedAndABadOneIsLeftOutWithOneLetter() throws Exception {
        Call call = Call.random(random, 16_000, 15);
        Replay replay = new Replay(small);
        replay.appendAll(call.chunks(3200), "spot", "morning", "channel", "3");

        replay.crashAtEachCheckpoint();

        assertThat(replay.events)
                .isEqualTo(
                        new Reference(small.recognizer().withSpotting(List.of("morning"))).finals("call", call.wav()));
        assertThat(replay.events.subList(replay.events.size() - 2, replay.events.size()))
                .anyMatch(event -> event.contains("\"spots\""));
        assertThat(replay.reasons()).singleElement().asString().contains("channel 3", "only one channel");
    }

    @Test
    void aFileWhoseLastPieceNeverComesYieldsItsWordsAndOneLetter() throws Exception {
        byte[] file = Call.random(random, 16_000, 9).wav();
        Replay replay = new Replay(small);
        replay.appendAll(Call.cut(Arrays.copyOf(file, 250_000), 40_000));

        replay.crashAtEachCheckpoint();

        assertThat(replay.events).startsWith(small.finals("call", file).get(0));
        assertThat(replay.reasons()).singleElement().asString().contains("7.8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stereo.ogg", "stereo.opus"})
    void anOggFileShowsByItselfHowLongItIsAndWhetherMorePiecesFollow(String name) throws Exception {
        byte[] file = Files.readAllBytes(
                SonorantProcess.ROOT.resolve("audio-io/src/test/resources/org/sonorant/audio/" + name));
        Replay whole = new Replay(small);
        whole.append(file);
        Replay pieces = new Replay(small);
        pieces.appendAll(Call.cut(file, 500));

        whole.finishFrom(SavedStream.startingAt(0));
        pieces.finishFrom(SavedStream.startingAt(0));

        AudioRecord record = AudioRecord.parse(new ConsumerRecord<>("audio", 0, 0, "call".getBytes(UTF_8), file));
        assertThat(StreamStart.at(record, null, null, Set.of()).isWholeFile()).isTrue();
        assertThat(AudioLength.ofAlone(record)).isCloseTo(whole.heardSeconds, within(0.02));
        assertThat(pieces.heardSeconds).isPositive().isEqualTo(whole.heardSeconds);
        assertThat(pieces.reasons()).singleElement().asString().contains("no words");
    }

    @Test
    void aStreamThatTheModelCannotResumeKeepsItsTimesAndNumbers() throws Exception {
        byte[] file = Call.random(random, 16_000, 4.5).wav();
        Replay before = new Replay(english);
        before.append(file);
        Checkpoint first = before.firstCheckpointFrom(SavedStream.startingAt(0));
        Replay after = new Replay(small);
        after.append(file);

        after.finishFrom(first.state());

        Event next = Event.parse(after.events.get(0));
        assertThat(after.warnings).singleElement().asString().contains("another model");
        assertThat(next.utterance()).isEqualTo(1);
        assertThat(next.words().get(0).start())
                .isGreaterThanOrEqualTo(
                        Event.parse(first.events().get(0).json()).audioTime());
    }

    @Test
    void aStateInTheLayoutOfTheFirstVersionGoesOnExactly() throws Exception {
        Call call = Call.random(random, 16_000, 4.5);
        RecognitionStream before = english.recognizer().newStream("call", RecognitionListener.ofFinals(result -> {}));
        long frames = before.acceptUntilBoundary(call.pcm(), 0, call.pcm().length) / Short.BYTES;
        byte[] state = before.save();
        // Utterances, samples taken, the joiner, the feed's position, the stream, and the feed's waiting samples.
        ByteBuffer progress = ByteBuffer.allocate(42 + state.length)
                .putLong(1)
                .putLong(frames)
                .putLong(0)
                .putShort((short) 0)
                .putLong(frames)
                .putInt(state.length)
                .put(state)
                .putInt(0);
        Replay replay = new Replay(english);
        replay.append(call.pcm());

        replay.finishFrom(new SavedStream(0, -1, call.format(), progress.array(), new byte[0], 1));

        List<String> all = english.finals("call", call.wav());
        assertThat(replay.events).isNotEmpty().isEqualTo(all.subList(1, all.size()));
    }

    /** Cuts off a first piece, and the rest into pieces of 10 KB. */
    private static List<byte[]> piecesAfter(int firstBytes, byte[] file) {
        List<byte[]> pieces = new ArrayList<>(List.of(Arrays.copyOf(file, firstBytes)));
        pieces.addAll(Call.cut(Arrays.copyOfRange(file, firstBytes, file.length), 10_001));
        return pieces;
    }

    private static List<byte[]> opusPackets(Call call) throws OpusException {
        OpusEncoder encoder = new OpusEncoder(call.rate(), 1, OpusApplication.OPUS_APPLICATION_VOIP);
        encoder.setBitrate(32_000);
        encoder.setComplexity(0);
        List<byte[]> packets = new ArrayList<>();
        byte[] packet = new byte[1275];
        for (byte[] chunk : call.chunks(Short.BYTES * OPUS_PACKET_SAMPLES)) {
            short[] samples = new short[OPUS_PACKET_SAMPLES];
            ByteBuffer.wrap(Arrays.copyOf(chunk, Short.BYTES * samples.length))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(samples);
            packets.add(Arrays.copyOf(packet, encoder.encode(samples, 0, samples.length, packet, 0, packet.length)));
        }
        return packets;
    }
}
