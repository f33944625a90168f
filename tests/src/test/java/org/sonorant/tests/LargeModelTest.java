package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.FinalResult;
import org.sonorant.Mode;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Refiner;
import org.sonorant.Revision;
import org.sonorant.Word;
import org.sonorant.alignment.ForcedAligner;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.benchmark.HardCases;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.events.StreamEvents;
import org.sonorant.internal.scoring.Evaluation;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.model.SearchMethod;

/** The large English model with the real Parakeet, which is downloaded unless the Hugging Face cache has it. */
@RealSpeech
class LargeModelTest {
    private static final Path SAMPLE = Project.ROOT.resolve("samples/hello.wav");
    private static Recognizer large;

    @BeforeAll
    static void load() throws IOException {
        large = Recognizer.englishLarge();
    }

    @AfterAll
    static void freeTheHeap() {
        large = null;
    }

    @ParameterizedTest
    @CsvSource({"dev-calls, 1", "dev-talk, 2"})
    void theCommandKeepsItsAccuracyAndTheEventContract(String name, int step) throws Exception {
        SpeechSet set = SpeechSet.read(Project.speech(name + "/manifest.tsv"), step);

        List<StreamEvents> streams = StreamEvents.parse(
                Run.transcribeToEvents(set.audioPaths(), "--model=english-large")
                        .successfulOutput(),
                set.audioPaths());

        double percent = 100
                * set.errors(streams.stream().map(StreamEvents::transcript).toList())
                        .rate();
        System.out.printf("english-large on %s: WER %.2f%%%n", name, percent);
        assertThat(percent).isLessThanOrEqualTo(Gates.LARGE_WER_PERCENT.get(name));
        streams.forEach(stream ->
                EventContract.check(stream, RecognizerOptions.defaults().maxLag()));
    }

    @Test
    void bothAcousticModelsHearTheSampleUnderEverySearchAndInEveryMode() throws IOException {
        List<Mode> modes = new ArrayList<>(List.of(Mode.values()));
        for (String acoustic : List.of("fahmm", "slds")) {
            for (SearchMethod search : SearchMethod.values()) {
                Collections.rotate(modes, 1);
                Mode mode = modes.get(0);
                var options = RecognizerOptions.defaults()
                        .withAcoustic(acoustic)
                        .withSearch(search)
                        .withMode(mode);

                assertThat(wordsOfSample(Recognizer.englishLarge(options)))
                        .as("%s, %s, %s", acoustic, search, mode)
                        .extracting(Word::text)
                        .containsExactly(LongStreams.SAID.split(" "));
            }
        }
    }

    @Test
    void itsWordTimesAndItsAlignmentAreThoseOfTheEnglishModelInSpiteOfItsDelay() throws IOException {
        List<Word> usual = wordsOfSample(Recognizer.english());
        List<Word> heard = wordsOfSample(large);
        var aligned = ForcedAligner.englishLarge()
                .alignText(AudioFiles.open(SAMPLE), "", LongStreams.SAID)
                .words();

        for (int index = 1; index < usual.size(); index++) {
            double start = usual.get(index).startSeconds();
            assertThat(heard.get(index).startSeconds()).isCloseTo(start, within(0.07));
            assertThat(aligned.get(index).word().startSeconds()).isCloseTo(start, within(0.07));
        }
    }

    @Test
    void aStreamThatIsResumedAtEachBoundaryStaysSmallAndGivesTheFinalsOfTheWholeFile() throws IOException {
        float[] samples = ClipFeatures.samples(
                SpeechSet.read(Project.speech("dev-calls/manifest.tsv"), 1)
                        .clips()
                        .get(0)
                        .audio(),
                large.sampleRate());
        List<FinalResult> whole = new ArrayList<>();
        try (RecognitionStream stream = large.newStream("", RecognitionListener.ofFinals(whole::add))) {
            stream.accept(samples, 0, samples.length);
        }

        List<FinalResult> resumed = new ArrayList<>();
        RecognitionListener listener = RecognitionListener.ofFinals(resumed::add);
        RecognitionStream stream = large.newStream("", listener);
        for (int at = 0; (at += stream.acceptUntilBoundary(samples, at, samples.length - at)) < samples.length; ) {
            byte[] saved = stream.save();
            assertThat(saved.length).isLessThan(150_000);
            stream = large.resumeStream("", listener, saved);
        }
        stream.close();

        assertThat(resumed).hasSizeGreaterThan(1).isEqualTo(whole);
    }

    @Test
    void noiseAndTonesYieldNoWords(@TempDir Path folder) throws IOException {
        assertThat(LongStreams.of(large)
                        .afterNoise(Project.speech("noise"), Duration.ofSeconds(210))
                        .strays())
                .isEmpty();
        assertThat(new HardCases(large, folder).wordsInTones()).isEmpty();
    }

    @Test
    void parakeetAsASecondPassKeepsItsAccuracyAndAddsNoSecondCopyOfItsWeights() throws Exception {
        long before = usedBytes();
        Refiner parakeet = Refiner.load("nvidia/parakeet-ctc-0.6b");
        assertThat(usedBytes() - before).isLessThan(150_000_000);

        SpeechSet calls = SpeechSet.read(Project.speech("dev-calls/manifest.tsv"), 1);
        Evaluation run = Evaluation.run(Recognizer.english().withRefiner(parakeet), calls.clips(), 2, clip -> {});

        assertThat(100 * run.errors().rate()).isLessThanOrEqualTo(Gates.REVISED_CALLS_WER_PERCENT);
        assertThat(run.clips()).allSatisfy(clip -> assertThat(
                        clip.revisions().stream().map(Revision::written).collect(Collectors.joining(" ")))
                .doesNotContainPattern("(^|[.?!] )\\p{Ll}"));
    }

    private static long usedBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static List<Word> wordsOfSample(Recognizer recognizer) throws IOException {
        List<Word> words = new ArrayList<>();
        recognizer.transcribe(AudioFiles.open(SAMPLE), "", RecognitionListener.ofWords(words::add));
        return words;
    }
}
