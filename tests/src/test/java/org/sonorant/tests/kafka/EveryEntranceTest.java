package org.sonorant.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.tests.server.Client;
import org.sonorant.tests.server.Sample;
import org.sonorant.tests.server.Served;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import org.sonorant.transcript.TranscriptWriter;

/**
 * One call gives the same events and warnings however it comes in. Its right side answers its left, far too loudly. The
 * frozen events change only with the model, its search or the written form: {@code transcribe} of the call makes them.
 */
class EveryEntranceTest extends ServiceFixture {
    private static final String FORMAT = "s16le:16000:2";
    private static final Pattern NAME = Pattern.compile("\"stream\":\"[^\"#]*(#\\d)?\"(.*?)(,\"channel\":(\\d))?}$");

    private final byte[] samples = call();
    private final byte[] file = Sample.wav(samples, 2);
    private final List<String> frozen =
            Files.readAllLines(SonorantProcess.ROOT.resolve("tests/src/test/resources/call.jsonl"));
    private final List<String> finals = frozen.stream()
            .filter(event -> event.contains("\"type\":\"final\""))
            .toList();

    /** What an entrance has sent, with channels named as the command names them. */
    private record Heard(List<String> events, List<String> warnings) {
        static Heard of(Stream<String> events, Stream<String> warnings) {
            return new Heard(
                    events.filter(event -> !event.contains("speech_"))
                            .map(event -> NAME.matcher(event).replaceFirst(Heard::named))
                            .toList(),
                    warnings.map(line -> line.replaceFirst("^[^#:]*", "")).toList());
        }

        private static String named(MatchResult event) {
            return "\"stream\":\""
                    + Objects.requireNonNullElse(event.group(1), event.group(4) == null ? "" : "#" + event.group(4))
                    + "\"$2}";
        }
    }

    EveryEntranceTest(SharedBroker broker) throws IOException, InterruptedException {
        super(broker);
        reference = Reference.english();
    }

    @Test
    void eachSideHasTheFrozenEventsAndTheLoudOneAWarning(@TempDir Path folder) throws Exception {
        Heard expected = command(folder, "each", false);

        assertThat(expected.events).isEqualTo(frozen);
        assertThat(expected.warnings).singleElement().asString().matches("#2: \\d+% of its samples are clipped.*");
        assertThat(command(folder, "each", true)).isEqualTo(expected);
        assertThat(Heard.of(microphone().stream(), Stream.of()).events).isEqualTo(frozen);
        try (Served server = new Served(Limits.DEFAULT)) {
            assertThat(socket(server, "channel=each&format=" + FORMAT, samples, 1001))
                    .isEqualTo(expected);
            assertThat(socket(server, "channel=each&format=file", file, 50_000)).isEqualTo(expected);
        }
        assertThat(kafka("each")).hasSize(2).containsOnly(new Heard(finals, expected.warnings));
    }

    @Test
    void theMixIsWarnedOfEverywhere(@TempDir Path folder) throws Exception {
        Heard expected = command(folder, "", false);
        List<String> mixed = expected.events.stream()
                .filter(event -> event.contains("\"type\":\"final\""))
                .toList();

        assertThat(expected.warnings).first().asString().contains("left and right sides hold different sound");
        try (Served server = new Served(Limits.DEFAULT)) {
            assertThat(socket(server, "format=" + FORMAT, samples, 1001)).isEqualTo(expected);
            assertThat(socket(server, "format=file", file, 50_000)).isEqualTo(expected);
            assertThat(Served.json(server.transcribe(file).body())
                            .get("warning")
                            .asText())
                    .contains(expected.warnings);
        }
        assertThat(kafka("")).hasSize(2).containsOnly(new Heard(mixed, expected.warnings));
    }

    /** The calls start at different times, so their chunks meet on the ring in ever other batches. */
    @Test
    void eventsDoNotDependOnWhoSharesABatch() throws Exception {
        try (Served server = new Served(Limits.DEFAULT)) {
            List<Heard> together = IntStream.range(0, 6)
                    .mapToObj(number -> CompletableFuture.supplyAsync(
                            () -> socket(server, "channel=each&format=" + FORMAT, samples, 700 + 3000 * number),
                            work -> new Thread(work).start()))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();

            assertThat(together)
                    .allSatisfy(heard ->
                            assertThat(heard.events).containsSubsequence(finals).isSubsetOf(frozen));
        }
    }

    private Heard command(Path folder, String channel, boolean isPiped) throws Exception {
        Path wav = Files.write(folder.resolve("call.wav"), file);
        List<String> arguments =
                new ArrayList<>(List.of("transcribe", "--format", "jsonl", "--partials", "--style", "spoken"));
        arguments.addAll(channel.isEmpty() ? List.of() : List.of("--channel", channel));
        arguments.add(isPiped ? "-" : wav.toString());
        Process process = new ProcessBuilder(
                        SonorantProcess.command(List.of("--add-modules=jdk.incubator.vector"), arguments))
                .redirectInput(wav.toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        List<String> events =
                process.inputReader(StandardCharsets.UTF_8).lines().toList();
        assertThat(process.waitFor()).isZero();
        return Heard.of(
                events.stream(),
                Files.readAllLines(folder.resolve("log")).stream()
                        .filter(line -> !line.startsWith("WARNING: Using incubator") && !line.contains("Picked up")));
    }

    /** Each side is a live source of its own, and its events are put in the order of their times. */
    private List<String> microphone() throws IOException {
        List<String> events = new ArrayList<>();
        for (int channel = 1; channel <= 2; channel++) {
            AudioSource side = AudioFiles.open(
                    new ByteArrayInputStream(file), "", AudioOptions.defaults().withChannel(channel));
            AudioSource live = new AudioSource() {
                @Override
                public int sampleRate() {
                    return side.sampleRate();
                }

                @Override
                public int read(float[] into, int offset, int length) throws IOException {
                    return side.read(into, offset, length);
                }

                @Override
                public boolean isLive() {
                    return true;
                }

                @Override
                public void close() {}
            };
            TranscriptSettings settings =
                    TranscriptSettings.of(TranscriptFormat.JSONL).withPartials(true);
            try (TranscriptWriter writer =
                    TranscriptWriter.open(settings, "", text -> text.lines().forEach(events::add))) {
                reference.recognizer().transcribe(live, "#" + channel, writer);
            }
        }
        events.sort(Comparator.comparingDouble(
                event -> Served.json(event).get("audio_time").asDouble()));
        return events;
    }

    private static Heard socket(Served server, String query, byte[] audio, int pieceBytes) {
        List<String> messages =
                server.connect("/v1/stream?" + query).send(audio, pieceBytes).end(Client.END).messages;
        return Heard.of(
                messages.stream().filter(message -> message.contains("\"utterance\"")),
                messages.stream()
                        .map(Served::json)
                        .filter(event -> event.has("message"))
                        .map(event -> event.get("message").asText()));
    }

    /** Sends it as samples and as a file. */
    private List<Heard> kafka(String channel) throws Exception {
        for (int at = 0; at < samples.length; at += 9999) {
            byte[] piece = Arrays.copyOfRange(samples, at, Math.min(samples.length, at + 9999));
            client.send("raw", piece, "format", FORMAT, "channel", channel);
        }
        client.send("raw", null);
        client.send("file", file, "channel", channel);
        drain();
        Map<String, List<String>> events = client.finals();
        List<String> reasons = client.deadLetters("reason");
        return Stream.of("raw", "file")
                .map(key ->
                        Heard.of(events.get(key).stream(), reasons.stream().filter(reason -> reason.startsWith(key))))
                .toList();
    }

    private static byte[] call() throws IOException {
        byte[] wav = Files.readAllBytes(SonorantProcess.ROOT.resolve("samples/hello.wav"));
        ShortBuffer said = ByteBuffer.wrap(wav, 44, wav.length - 44)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        ByteBuffer frames = ByteBuffer.allocate(4 * (2 * said.limit() + 32_000)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < said.limit(); i++) {
            frames.putShort(4 * i, said.get(i));
            frames.putShort(
                    4 * (said.limit() + 8000 + i) + 2, (short) Math.max(-32_768, Math.min(32_767, 30 * said.get(i))));
        }
        return frames.array();
    }
}
