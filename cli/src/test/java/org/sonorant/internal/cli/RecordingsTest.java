package org.sonorant.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.cli.console.Console;

/** Folders, calls and earlier files, with a tiny model of tones. */
class RecordingsTest {
    private static final String STEREO = "s16le:16000:2";

    @TempDir
    static Path shared;

    private static Path model;
    private static Path first;
    private static Path second;

    @TempDir
    Path folder;

    @BeforeAll
    static void trainOnTones() throws IOException {
        ToneCorpus corpus = new ToneCorpus(shared);
        corpus.write();
        first = corpus.say("first.wav", "ab cd ba");
        second = corpus.say("second.wav", "dc ab");
        model = shared.resolve("model");
        Path language = shared.resolve("lm.bin");
        Run.of("lm", shared.resolve("text.txt"), "--order=2", "--out", language);
        Run training = Run.of(
                "train",
                shared.resolve("train.tsv"),
                "--family=hmm",
                "--lexicon=" + shared.resolve("words.dict"),
                "--lm=" + language,
                "--out=" + model);
        assertThat(training.status()).as(training.err()).isZero();
    }

    @Test
    void aRecordingIsNeverReplacedByTextWhateverItsName() throws IOException {
        for (String name : new String[] {"a.wav", "take 1"}) {
            Path recording = Files.copy(first, folder.resolve(name));

            transcribe("--output", recording, second).assertOneError(1, "this is a recording");

            assertThat(recording).hasSameBinaryContentAs(first);
        }
    }

    @Test
    void aFailureWithoutWordsLeavesTheEarlierTranscriptAndNoOtherFile() throws IOException {
        Path cut = Files.write(shared.resolve("cut.wav"), Arrays.copyOf(Files.readAllBytes(first), 2000));
        Path earlier = Files.writeString(folder.resolve("talk.vtt"), "mine");

        transcribe(cut, "--output", earlier).assertOneError(1, "cut short");

        assertThat(earlier).hasContent("mine");
        assertThat(folder.toFile().list()).containsExactly("talk.vtt");
    }

    @Test
    void aPartialTranscriptNeverReplacesAWholeOne() throws IOException {
        Path cut = Files.write(folder.resolve("cut.wav"), cutShort(second));
        Path talk = folder.resolve("talk.txt");
        transcribe(first, "--output", talk);

        Run alone = transcribe(cut, "--output", talk);
        Run amongOthers = transcribe(second, folder.resolve("gone.wav"), "--output", talk);
        Run piped = Run.withInput(cutShort(second), "transcribe", "--model", model, "-", "--output", talk);

        assertThat(talk).hasContent("Ab cd ba");
        assertThat(folder.resolve("talk.txt.partial")).hasContent("Dc ab");
        assertThat(Stream.of(alone, amongOthers, piped)).allSatisfy(run -> {
            assertThat(run.status()).isOne();
            assertThat(run.err()).contains("the words so far are in " + folder);
        });
    }

    @Test
    void aCutRecordingIsDoneAgainUntilItIsWhole() throws IOException {
        Path call = Files.write(folder.resolve("call.wav"), cutShort(first));
        Path out = Files.createDirectory(folder.resolve("out"));

        transcribe(call, "--output", out, "--skip-existing");
        Run again = transcribe(call, "--output", out, "--skip-existing");
        Run whole = transcribe(copyAsOld(first, call), "--output", out, "--skip-existing");

        assertThat(again.status()).isOne();
        assertThat(again.err()).contains("cut short");
        assertThat(whole.err()).isEmpty();
        assertThat(out.resolve("call.txt")).hasContent("Ab cd ba");
        assertThat(out.resolve("call.txt.partial")).doesNotExist();
    }

    @Test
    void aRecordingIsKnownByItsContentAndAClashOfNamesIsReported() throws IOException {
        Path in = week();
        Path out = Files.createDirectory(folder.resolve("out"));
        transcribe(in.resolve("mon/call.wav"), "--output", out);

        transcribe(in.resolve("tue/call.wav"), "--output", out, "--skip-existing")
                .assertOneError(1, "mon/call.wav; give");
        transcribe(copyAsOld(first, folder.resolve("call.wav")), "--output", out, "--skip-existing")
                .assertOneError(0, "skipping 1 of 1");
        assertThat(out.resolve("call.txt")).hasContent("Ab cd ba");

        transcribe(copyAsOld(second, in.resolve("mon/call.wav")), "--output", out, "--skip-existing");
        assertThat(out.resolve("call.txt")).hasContent("Dc ab");
    }

    @Test
    void anExtensionOfNoFormatIsRefusedUnlessAFormatIsChosen() {
        transcribe(first, "--output", folder.resolve("x.docx")).assertOneError(2, ".txt, .jsonl, .srt");
        assertThat(folder).isEmptyDirectory();

        transcribe(first, "--output", folder.resolve("x.hyp"), "--format=text", "--style=spoken");
        transcribe(first, "--output", folder.resolve("x.md"));
        assertThat(folder.resolve("x.hyp")).hasContent("ab cd ba");
        assertThat(folder.resolve("x.md")).hasContent("Ab cd ba");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFolderRunTakesAnyName() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Path out = folder.resolve("out");
        for (String name :
                new String[] {"a.weba", "caf%E9+.wav", "x".repeat(250) + "1.wav", "x".repeat(250) + "2.wav"}) {
            Files.copy(first, Path.of(URI.create(in.toUri() + name)));
        }

        Run run = transcribe(in, "--output", out + "/", "--format=jsonl");

        assertThat(run.err()).isEmpty();
        assertThat(out.resolve("café+.jsonl")).content().contains("\"text\":\"ab cd ba\"");
        transcribe(in, "--output", out, "--format=jsonl", "--skip-existing").assertOneError(0, "skipping 4 of 4");
    }

    @Test
    void appendingKeepsEarlierNotes() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");

        Run.withInput(Files.readAllBytes(second), "transcribe", "--model", model, "-", "--output", notes, "--append");

        assertThat(notes).hasContent("mine\nDc ab\n");
    }

    @Test
    void wordsAfterCtrlCOutliveTheirPipe() throws IOException {
        OutputStream gone = OutputStream.nullOutputStream();
        gone.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), gone, err, false);
        console.onInterrupt(() -> console.result("the last words"));

        console.interrupt();

        assertThat(err.toString(UTF_8)).endsWith("\nthe last words\n");
    }

    @Test
    void aFolderIsMirroredInSeveralFormatsAndWhatIsDoneIsSkipped() throws IOException {
        Path in = week();
        Path out = folder.resolve("out");

        Run run = transcribe(in, "--output", out + "/", "--format", "txt,json");
        Files.writeString(out.resolve("mon/call.txt"), "corrected");
        Files.delete(out.resolve("tue/call.jsonl"));
        Run again = transcribe(in, "--output", out, "--format", "txt,json", "--skip-existing");

        assertThat(run.err()).isEmpty();
        again.assertOneError(0, "skipping 1 of 2");
        assertThat(out.resolve("mon/call.txt")).hasContent("corrected");
        assertThat(out.resolve("tue/call.txt")).hasContent("Dc ab\n");
        assertThat(Files.readString(out.resolve("tue/call.jsonl"))).contains("\"text\":\"dc ab\"");
    }

    @Test
    void filesOfOneNameGetIdsOfTheirOwn() throws IOException {
        Path in = week();
        Files.copy(first, in.resolve("mon/call.au"));

        assertThat(transcribe(in, "--format", "ctm")
                        .out()
                        .lines()
                        .map(line -> line.split(" ", -1)[0])
                        .distinct())
                .containsExactly("mon-call_au", "mon-call_wav", "tue-call");
        assertThat(transcribe(in.resolve("mon/call.wav"), in.resolve("tue/call.wav"), "--format", "trn")
                        .out())
                .isEqualTo("ab cd ba (mon-call)\ndc ab (tue-call)\n");
    }

    @Test
    void aCallIsWrittenInTurnsFromAPipeAsFromAFile() throws IOException {
        byte[] call = call();
        Path file = Files.write(folder.resolve("call.raw"), call);
        String[] each = {"--raw=" + STEREO, "--channel=each", "--channel-names=agent,customer"};

        Run piped = Run.withInput(call, "transcribe", "--model", model, each[0], each[1], each[2], "-");
        Run cues = transcribe(each[0], each[1], each[2], "--format=srt", "--style=spoken", file);

        assertThat(piped.out()).isEqualTo("customer: ab cd ba\nagent: dc ab\ncustomer: dc ab\n");
        assertThat(cues.out().replaceAll(",\\d+ --> .*", ""))
                .isEqualTo(
                        "1\n00:00:00\ncustomer: ab cd ba\n\n2\n00:00:00\nagent: dc ab\n\n3\n00:00:04\ncustomer: dc ab\n\n");
        assertThat(transcribe(each[0], each[1], "--format=ctm", file)
                        .out()
                        .lines()
                        .map(line -> line.split(" ", -1)[1]))
                .hasSize(7)
                .isSorted();
    }

    @Test
    void soundWithoutWordsGetsItsLikelyCause() throws IOException {
        Path grammar = Files.writeString(folder.resolve("g.txt"), "dc dc dc dc dc dc dc dc dc dc dc dc");

        transcribe("--grammar", grammar, first).assertOneError(0, "nothing in it fits the grammar");
        Run.withInput(new byte[64_000], "transcribe", "--model", model, "--grammar", grammar, "--raw", STEREO, "-")
                .assertOneError(0, "no words in 1.0 s; it is silent");
    }

    @Test
    void aLongerEndingPauseJoinsUtterances() throws IOException {
        Path file = Files.write(folder.resolve("call.raw"), call());

        assertThat(transcribe("--raw", STEREO, "--channel=right", "--ending-pause=4000", file)
                        .out())
                .isEqualTo("ab cd ba dc ab\n");
    }

    @Test
    void aBoostAboveSixStillCounts() throws IOException {
        Path six = Files.writeString(folder.resolve("six.txt"), "x,A,6");
        Path most = Files.writeString(folder.resolve("most.txt"), "x,A,15");

        assertThat(transcribe("--words", most, "--alternatives=2", "--format=jsonl", first)
                        .out())
                .isNotEqualTo(transcribe("--words", six, "--alternatives=2", "--format=jsonl", first)
                        .out());
    }

    @Test
    void latencyTakesAFolderAndComparesItselfWithABaseline() throws IOException {
        Path in = week();
        Path earlier = Files.writeString(
                folder.resolve("earlier.json"),
                Run.of("latency", in, "--model", model, "--unpaced", "--format=json")
                        .out());
        Object[] again = {
            "latency", in, "--model", model, "--unpaced", "--baseline", earlier, "--fail-above=final.audio.p95=+0ms"
        };

        Run same = Run.of(again);
        Run slower = Run.of(
                Stream.concat(Stream.of(again), Stream.of("--ending-pause=800")).toArray());

        assertThat(same.status()).as(same.err()).isZero();
        assertThat(same.out()).startsWith("Half of the words were stable").doesNotContain("differs");
        slower.assertOneError(1, "final.audio.p95 is");
        assertThat(slower.out()).contains("ending_pause was 570 ms, and is 800 ms");
    }

    @Test
    void aManifestWithoutTextSaysSo() throws IOException {
        Path noColumn = Files.writeString(shared.resolve("a.tsv"), "id\tspeaker\taudio\na\ts\tfirst.wav\n");
        Path noCells = Files.writeString(shared.resolve("b.tsv"), "id\tspeaker\taudio\ttext\na\ts\tfirst.wav\t\n");

        Run.of("eval", noColumn, "--model", model).assertOneError(1, "no column text");
        Run.of("eval", noCells, "--model", model).assertOneError(1, "no clip has a text");
    }

    private static byte[] cutShort(Path recording) throws IOException {
        byte[] whole = Files.readAllBytes(recording);
        return Arrays.copyOf(whole, whole.length - 2000);
    }

    private static Path copyAsOld(Path from, Path to) throws IOException {
        return Files.setLastModifiedTime(
                Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING), FileTime.fromMillis(0));
    }

    private Path week() throws IOException {
        Path in = folder.resolve("week");
        Files.copy(first, Files.createDirectories(in.resolve("mon")).resolve("call.wav"));
        Files.copy(second, Files.createDirectories(in.resolve("tue")).resolve("call.wav"));
        Files.writeString(in.resolve("tue/._call.wav"), "a resource fork");
        Files.writeString(in.resolve("notes.txt"), "not audio");
        return in;
    }

    /** The right side speaks first and last. The left starts while it talks, and ends before it does. */
    private static byte[] call() throws IOException {
        ByteBuffer frames = ByteBuffer.allocate(6 * 64_000);
        byte[] wav = Files.readAllBytes(first);
        for (int at = 0; at < frames.capacity(); at += Short.BYTES) {
            // The hiss that starts each recording fills the pauses.
            frames.put(at, wav, at / 4 % 4000 * 2 + ToneCorpus.HEADER_BYTES, Short.BYTES);
        }
        put(frames, first, 1, 0);
        put(frames, second, 0, 0.15);
        put(frames, second, 1, 4);
        return frames.array();
    }

    private static void put(ByteBuffer frames, Path recording, int channel, double seconds) throws IOException {
        byte[] wav = Files.readAllBytes(recording);
        for (int from = ToneCorpus.HEADER_BYTES, to = 4 * (int) (16_000 * seconds) + 2 * channel;
                from < wav.length;
                from += 2, to += 4) {
            frames.put(to, wav, from, Short.BYTES);
        }
    }

    private static Run transcribe(Object... arguments) {
        return Run.of(Stream.concat(Stream.of("transcribe", "--model", model), Stream.of(arguments))
                .toArray());
    }
}
