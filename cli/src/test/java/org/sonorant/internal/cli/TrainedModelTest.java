package org.sonorant.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.Word;
import org.sonorant.alignment.AlignedWord;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.forced.WordAligner;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.training.encoder.AlignedCorpus;

/** Trains one tiny model with the command, and uses it with the others. */
class TrainedModelTest {
    @TempDir
    static Path folder;

    private static ToneCorpus corpus;
    private static Path model;
    private static Path first;
    private static Path second;

    @BeforeAll
    static void trainOnTones() throws IOException {
        corpus = new ToneCorpus(folder);
        corpus.write();
        first = corpus.say("first.wav", "ab cd ba");
        second = corpus.say("second.wav", "dc ab");
        model = folder.resolve("model");
        assertThat(Run.of("lm", folder.resolve("text.txt"), "--order", 2, "--out", folder.resolve("lm.bin"))
                        .status())
                .isZero();
        Run training = train(model, "--checkpoints", folder.resolve("kept"));
        assertThat(training.status()).as(training.err()).isZero();
    }

    @Test
    void filesKeepTheirOrderAndABadOneStopsNothing() {
        Run run = Run.of("transcribe", "--model", model, "--threads", 3, first, folder.resolve("gone.wav"), second);

        assertThat(run.out()).isEqualTo("ab cd ba\ndc ab\n");
        run.assertOneError(1, "gone.wav: no such file");
    }

    @Test
    void aTruncatedFileGivesItsWordsAndAnError() throws IOException {
        byte[] whole = Files.readAllBytes(first);
        Path cut = Files.write(folder.resolve("cut.wav"), Arrays.copyOf(whole, whole.length - 2000));

        Run run = Run.of("transcribe", "--model", model, cut);

        assertThat(run.out()).isEqualTo("ab cd ba\n");
        run.assertOneError(1, "cut short");
    }

    @Test
    void rawStandardInputGivesTheEventsOfTheFile() throws IOException {
        byte[] wav = Files.readAllBytes(first);
        byte[] raw = Arrays.copyOfRange(wav, ToneCorpus.HEADER_BYTES, wav.length);

        Run file = Run.of("transcribe", "--model", model, "--format", "jsonl", "--partials", first);
        Run pipe = Run.withInput(
                raw, "transcribe", "--model", model, "--format", "jsonl", "--partials", "--raw", "s16le:16000:1", "-");

        assertThat(pipe.out())
                .contains("\"type\":\"partial\"", "\"text\":\"ab cd ba\"")
                .isEqualTo(file.out().replaceAll("\"stream\":\"[^\"]*\"", "\"stream\":\"-\""));
    }

    @Test
    void partialsInTextBracketThePendingWordsAndCanBeTurnedOff() {
        assertThat(Run.of("transcribe", "--model", model, "--partials", first).out())
                .contains("]\n")
                .endsWith("\nab cd ba\n");
        assertThat(Run.of("transcribe", "--model", model, "--no-partials", first)
                        .out())
                .isEqualTo("ab cd ba\n");
    }

    @Test
    void aClosedPipeEndsTheRunWithOneLine() {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), closed, err, false);

        int status = SonorantCommand.run(console, Run.strings("transcribe", "--model", model, first, second));

        new Run(status, "", err.toString(UTF_8)).assertOneError(1, "standard output: can't be written (Broken pipe)");
    }

    @Test
    void aMissingModelOrAcousticModelIsOneLine() {
        Run.of("transcribe", "--model", folder.resolve("none"), first).assertOneError(1, "no such model");
        Run.of("transcribe", "--model", model, "--acoustic", "slds", first).assertOneError(1, "choose hmm");
    }

    @Test
    void evalCountsAnUnreadableClipAsDeletedAndWritesTrn() throws IOException {
        Path manifest = Files.writeString(
                folder.resolve("test.tsv"),
                "id\tspeaker\taudio\ttext\na\ts-1\tfirst.wav\tAB, DC ba.\nb (2)\t\tsecond.wav\tdc\nc\ts2\tgone.wav\tab ab\n");
        Path reference = folder.resolve("ref.trn");
        Path hypothesis = folder.resolve("hyp.trn");

        Run run = Run.of("eval", manifest, "--model", model, "--reference", reference, "--hypothesis", hypothesis);

        run.assertOneError(1, "gone.wav");
        assertThat(run.out().replaceAll(" +", " "))
                .contains("WER 66.67%", "substitutions 1", "deletions 2", "insertions 1");
        assertThat(Files.readAllLines(reference))
                .containsExactly("ab dc ba (s.1-a)", "dc (unknown-b..2.)", "ab ab (s2-c)");
        assertThat(Files.readAllLines(hypothesis))
                .containsExactly("ab cd ba (s.1-a)", "dc ab (unknown-b..2.)", " (s2-c)");
        assertThat(Run.of("eval", manifest, "--model", model, "--format", "jsonl")
                        .out())
                .contains("\"stream\":\"b (2)\"", "\"wer_percent\":66.667");
    }

    @Test
    void outputGoesToOneFileOrToOneForEachInput() throws IOException {
        Path all = folder.resolve("all.trn");
        Path kept = Files.writeString(folder.resolve("kept.srt"), "mine");

        assertThat(Run.of("transcribe", "--model", model, first, second, "--output", all)
                        .out())
                .isEmpty();
        Run.of("transcribe", "--model", model, first, second, "--format", "vtt", "--output", folder + "/cues/");

        assertThat(all).hasContent("ab cd ba (first)\ndc ab (second)\n");
        assertThat(Files.readString(folder.resolve("cues/second.vtt")))
                .startsWith("WEBVTT\n\n00:00:00.")
                .endsWith("\nDc ab\n\n");
        Run.of("transcribe", "--model", model, first, second, "--format", "srt").assertOneError(2, "give a folder");
        Run.of("transcribe", "--model", model, first, first, "--output", folder)
                .assertOneError(2, "would both be written");
        Run.of("transcribe", "--model", model, first, "--output", first).assertOneError(1, "also an input");
        Run.of("transcribe", "--model", model, folder.resolve("gone.wav"), "--output", kept)
                .assertOneError(1, "no such file");
        assertThat(kept).hasContent("mine");
    }

    @Test
    void textIsWrittenOnATerminalOrWhenAskedFor() throws IOException {
        var screen = new ByteArrayOutputStream();
        SonorantCommand.run(
                new Console(InputStream.nullInputStream(), screen, screen, true),
                Run.strings("transcribe", "--model", model, second));
        Path words = Files.writeString(folder.resolve("spelled.txt"), "AB");

        assertThat(screen.toString(UTF_8)).isEqualTo("Dc ab\n");
        assertThat(Run.of("transcribe", "--model", model, second, "--style", "written", "--words", words)
                        .out())
                .isEqualTo("Dc AB\n");
        assertThat(Run.of("transcribe", "--model", model, second, "--style", "spoken", "--format", "srt")
                        .out())
                .endsWith("\ndc ab\n\n");
        assertThat(Run.of("transcribe", "--model", model, second, "--format", "jsonl", "--partials")
                        .out()
                        .lines())
                .allMatch(event -> event.contains("\"written\":\"Dc ab\"") == event.contains("\"final\""));
        assertThat(Run.of(
                                "transcribe",
                                "--model",
                                model,
                                second,
                                "--format",
                                "jsonl",
                                "--partials",
                                "--style",
                                "written")
                        .out()
                        .lines())
                .filteredOn(event -> !event.contains("speech_started"))
                .hasSizeGreaterThan(1)
                .allMatch(event -> event.contains("\"written\":"));
    }

    @Test
    void punctuateAnswersEachLineWithALine() throws IOException {
        byte[] lines = "\uFEFFPAY TWENTY FIVE DOLLARS.\r\n\r\nyes comma i did period".getBytes(UTF_8);

        assertThat(Run.withInput(lines, "punctuate", "--model", model).out())
                .isEqualTo("Pay $25\n\nYes comma I did period\n");
        assertThat(Run.withInput(lines, "punctuate", "--model", model, "--dictation")
                        .out())
                .endsWith("\nYes, I did.\n");
        Run.of("punctuate", "--model", model, first).assertOneError(1, "not a text file");
        Run.of("punctuate", "--model", folder).assertOneError(1, "missing");
    }

    @Test
    void aGrammarAndSpottingWorkOnFilesAndPipesAlike() throws IOException {
        Path grammar = Files.writeString(folder.resolve("g.gram"), "public <c> = dc ab {go};");
        Object[] options = {"transcribe", "--model", model, "--grammar", grammar, "--format", "jsonl", "-"};

        assertThat(Run.of("transcribe", "--model", model, "--grammar", grammar, first, second)
                        .out())
                .isEqualTo("dc ab\n");
        assertThat(Run.withInput(Files.readAllBytes(second), options).out()).contains("\"tags\":[\"go\"]");
        assertThat(Run.of("transcribe", "--model", model, "--spot", "cd ba", first, second)
                        .out())
                .matches(".*first.wav\t0\\.\\d\\d\t1\\.\\d\\d\tcd ba\t[01]\\.\\d\\d\n");
    }

    @Test
    void anAdaptedModelHasTheNgramsOfTheText() throws IOException {
        Path text = Files.writeString(folder.resolve("domain.txt"), "dc dc dc ab.\n".repeat(20));
        Path adapted = folder.resolve("adapted");

        Run run = Run.of("model", "adapt", text, "--model", model, "--out", adapted);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(repetition(adapted)).isGreaterThan(repetition(model) + 0.2f);
        assertThat(Run.of("transcribe", "--model", adapted, first).out()).isEqualTo("ab cd ba\n");
        Run.of("model", "adapt", text, "--out", adapted).assertOneError(1, "holds a model already");
        Run.of("model", "calibrate", adapted, folder.resolve("train.tsv")).assertOneError(1, "give more speech");
    }

    @Test
    void alignPrintsWordsWithTheirPhonesOrSaysThatTheyDoNotFit() throws IOException {
        Path said = Files.writeString(folder.resolve("said.txt"), "DC,\r\nab!");
        Path other = Files.writeString(folder.resolve("other.txt"), "ab ".repeat(300));

        assertThat(Run.of("align", "--model", model, second, said).out().replaceAll("\\d\\.\\d\\d\t", ""))
                .isEqualTo("dc\n\tD\n\tC\nab\n\tA\n\tB\n");
        Run.of("align", "--model", model, second, other).assertOneError(1, "don't fit");
    }

    @Test
    void latencyMeasuresEachStageAndWritesItsPage() throws IOException {
        Path page = folder.resolve("latency.html");
        Run run = Run.of("latency", second, "--model", model, "--warm-up", 0, "--streams", 2, "--report", page);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().replaceAll(" +", " "))
                .contains(
                        "recordings 2",
                        "words 4",
                        "stable.audio 4",
                        "final.wall 2",
                        "started 2",
                        "partial 2",
                        "search.work",
                        "source.wait")
                .doesNotContain("WER");
        assertThat(Files.readString(page)).contains("second.wav", "<svg");
    }

    @Test
    void latencyMeasuresThroughTheServer() {
        Run run = Run.of("latency", second, "--model", model, "--warm-up", 0, "--streams", 2, "--via", "server");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out().replaceAll(" +", " "))
                .contains("via server", "words 4", "final.wall 2", "started 2", "lane.work");
    }

    @Test
    void latencyScoresAManifestAndFailsAboveALimit() throws IOException {
        Path manifest = Files.writeString(
                folder.resolve("latency.tsv"),
                "id\tspeaker\taudio\ttext\na\ts\tfirst.wav\tab cd ba\nb\ts\tsecond.wav\tdc ba\n");
        Run passed = Run.of(
                "latency", manifest, "--model", model, "--unpaced", "--format", "json", "--fail-above", "wer=20%");
        Run failed = Run.of("latency", manifest, "--model", model, "--unpaced", "--fail-above", "final.audio.p50=0.3s");

        assertThat(passed.status()).as(passed.err()).isZero();
        assertThat(passed.out())
                .contains("\"wer_percent\":20.0", "\"shown.audio\":{\"count\":4,", "\"stable.audio\":{\"count\":5,")
                .doesNotContain("wall");
        failed.assertOneError(1, "ms, above 300 ms");
    }

    @Test
    void latencySweepsEachCombinationAndHoldsEveryRunToTheLimits() throws IOException {
        Path page = folder.resolve("sweep.html");
        Run run = Run.of(
                "latency",
                second,
                "--model",
                model,
                "--unpaced",
                "--ending-pause=300,900",
                "--mode",
                "fast,balanced",
                "--format=json",
                "--report",
                page,
                "--fail-above=final.audio.max=800ms");
        Path saved = Files.writeString(folder.resolve("sweep.json"), run.out());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err().lines().map(line -> line.replaceFirst(" is .*", "")))
                .containsExactly("fast 900: final.audio.max", "balanced 900: final.audio.max");
        assertThat(run.out())
                .containsSubsequence(
                        "\"value\":\"fast 300\"",
                        "\"mode\":\"fast\"",
                        "\"ending_pause\":\"300 ms\"",
                        "\"value\":\"balanced 900\"",
                        "\"mode\":\"balanced\"",
                        "\"ending_pause\":\"900 ms\"");
        assertThat(Files.readString(page)).contains("Rewrites against delay");
        Run.of("latency", second, "--baseline", saved).assertOneError(1, "this is a sweep");
    }

    @Test
    void latencyNamesABadFileAndMeasuresTheRest() {
        Run run = Run.of("latency", folder.resolve("gone.wav"), second, "--model", model, "--unpaced");

        run.assertOneError(1, "gone.wav: no such file");
        assertThat(run.out()).containsPattern("words +2");
    }

    @Test
    void alignmentFindsTheWordsWhereTheyWereSpoken() throws IOException {
        WordAligner aligner = WordAligner.of(ModelFiles.at(model));
        try (AudioSource audio = AudioFiles.open(first)) {
            List<Word> words = aligner.align(audio, List.of("ab", "cd", "ba")).orElseThrow().stream()
                    .map(AlignedWord::word)
                    .toList();

            assertThat(words).extracting(Word::text).containsExactly("ab", "cd", "ba");
            for (int i = 0; i < words.size(); i++) {
                assertThat(words.get(i).startSeconds()).isCloseTo(0.3 + 0.3 * i, within(0.06));
                assertThat(words.get(i).endSeconds()).isCloseTo(0.6 + 0.3 * i, within(0.06));
            }
        }
        try (AudioSource audio = AudioFiles.open(first)) {
            assertThat(aligner.align(audio, Collections.nCopies(200, "ab"))).isEmpty();
        }
    }

    @Test
    void trainingResumesAndTuningChangesOnlyWhatIsNamed() {
        Path copy = folder.resolve("copy");
        assertThat(train(copy, "--checkpoints", folder.resolve("kept")).err()).contains("from its checkpoint");

        Run.of("model", "tune", copy, "--beam", 7.5);
        Run.of("model", "tune", copy, "--max-paths", 123);
        Run.of("model", "tune", copy, "--beam", -1).assertOneError(2, "positive");
        Run.of("model", "tune", copy, "--beam", "Infinity").assertOneError(2, "finite");

        assertThat(Run.of("model", "info", copy).out()).contains("2-gram, 4 words", "--beam 7.5 --max-paths 123");
    }

    @Test
    void aLetterToSoundModelIsOptionalAndOnlyReadWhenAskedFor() throws IOException {
        Path copy = folder.resolve("spelled");
        new ModelWriter(copy).write(ModelFiles.at(model).load(), "fahmm");
        Path spelling = copy.resolve("spelling.bin");
        assertThat(Run.of("model", "info", copy).out()).contains("letter to sound none");

        Run.of("lexicon", folder.resolve("words.dict"), "--spelling", spelling);
        assertThat(Run.of("model", "info", copy).out()).contains("letter to sound 8-gram, 4 letters");

        Run.of("lexicon", Files.writeString(folder.resolve("other.dict"), "no N OW"), "--spelling", spelling);
        Run other = Run.of("model", "info", copy);
        other.assertOneError(1, "phones that the lexicon lacks");
        assertThat(Run.of("transcribe", "--model", copy, second).out()).isEqualTo("dc ab\n");
    }

    @Test
    void defaultCheckpointsAreDeletedButNothingElse() throws IOException {
        Path out = folder.resolve("tidy");
        Path checkpoints = Files.createDirectories(out.resolve("unfinished-training"));
        Path notes = Files.writeString(checkpoints.resolve("notes.txt"), "mine");

        assertThat(train(out).status()).isZero();

        try (Stream<Path> left = Files.list(checkpoints)) {
            assertThat(left).containsExactly(notes);
        }
    }

    @Test
    void aModelIsNeverTrainedOver() {
        train(model).assertOneError(1, "holds a model already");
    }

    @Test
    void damagedCheckpointsAreMadeAgain() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("kept"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*(realigned-.*|\\.index)"))
                    .toList()) {
                Files.write(file, new byte[100]);
            }
        }
        Path again = folder.resolve("again");

        assertThat(train(again, "--checkpoints", folder.resolve("kept")).status())
                .isZero();

        assertThat(again.resolve("hmm.acoustic.bin")).hasSameBinaryContentAs(model.resolve("hmm.acoustic.bin"));
    }

    @Test
    void anAcousticModelWithOtherStatesIsNotAdded() throws IOException {
        Path other = folder.resolve("other");
        new ModelWriter(other).write(ModelFiles.english().load(), "fahmm");

        Run.of("model", "add", model, other).assertOneError(1, "features or states differ");
    }

    @Test
    void noiseThatCannotBeUsedIsRefusedBeforeTraining() throws IOException {
        Path out = folder.resolve("never");
        Path noise = Files.createDirectories(folder.resolve("noise"));
        Files.writeString(noise.resolve("README.md"), "Rain.");

        prepare(out, "--noise", noise).assertOneError(1, "holds no audio");
        Files.writeString(noise.resolve("rain.wav"), "These are words, not sound.".repeat(9));
        prepare(out, "--noise", noise).assertOneError(1, "rain.wav");
        assertThat(out).doesNotExist();
    }

    @Test
    void anUnwritableOutputIsRefusedBeforeTraining() {
        train(first).assertOneError(1, "this is a file");
        train(first.resolve("model")).assertOneError(1, "can't be written");
    }

    @Test
    void aCepstralModelGivesTheEncoderWholePhonesInFramesOf30Milliseconds() throws IOException {
        Path out = folder.resolve("corpus");

        assertThat(prepare(out).status()).isZero();

        List<String> phoneOfState =
                Files.readAllLines(out.resolve("states.tsv")).stream().skip(1).toList();
        assertThat(AlignedCorpus.tyingOf(out).statesPerPhone()).isEqualTo(1);
        assertThat(AlignedCorpus.tyingOf(out).stateCount()).isEqualTo(phoneOfState.size());
        String[] cells = Files.readAllLines(out.resolve("clips.tsv")).get(1).split("\t");
        String[] states = cells[2].split(" ");
        String[] frames = cells[3].split(" ");
        List<String> heard = IntStream.range(0, states.length)
                .boxed()
                .flatMap(i ->
                        Collections.nCopies(Integer.parseInt(frames[i]), phoneOfState.get(Integer.parseInt(states[i])))
                                .stream())
                .toList();
        // Each tone lasts five frames, and the pause before them ten.
        String said = Files.readAllLines(folder.resolve("text.txt")).get(0).replace(" ", "");
        assertThat(IntStream.range(0, said.length())
                        .mapToObj(tone -> heard.get(12 + 5 * tone))
                        .collect(Collectors.joining()))
                .isEqualToIgnoringCase(said);
        assertThat(heard).hasSize(59);
        Run.of("encoder", "build", folder, "--from", model, "--out", folder.resolve("built"))
                .assertOneError(1, "give --corpus");
    }

    private static Run prepare(Path out, Object... more) {
        Stream<Object> usual =
                Stream.of("encoder", "prepare", folder.resolve("train.tsv"), "--from", model, "--out", out);
        return Run.of(Stream.concat(usual, Arrays.stream(more)).toArray());
    }

    /** Returns the log probability of "dc" after "dc". */
    private static float repetition(Path location) throws IOException {
        LanguageModel language = ModelFiles.at(location).load().language();
        int word = language.words().indexOf("dc");
        int state = LanguageModel.stateOf(language.advance(language.startState(), word));
        return LanguageModel.logProbabilityOf(language.advance(state, word));
    }

    private static Run train(Path out, Object... more) {
        Stream<Object> usual = Stream.of(
                "train",
                folder.resolve("train.tsv"),
                "--family",
                "hmm",
                "--lexicon",
                folder.resolve("words.dict"),
                "--lm",
                folder.resolve("lm.bin"),
                "--out",
                out);
        return Run.of(Stream.concat(usual, Arrays.stream(more)).toArray());
    }
}
