package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.tests.Project.SAMPLE;
import static org.sonorant.tests.Project.SAMPLE_WORDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.internal.benchmark.Degradation;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.rig.SonorantProcess;

class EnglishModelTest {
    private static final int BYTES_INTO_THE_SAMPLES = 1001;

    @TempDir
    Path folder;

    @Test
    void namesInOtherLatinAlphabetsCanBePronounced() throws IOException {
        List<String> warnings = new ArrayList<>();

        Recognizer.english()
                .withWords(List.of("Michał, Søren, Strauß, Þórður, Đorđe, Işık, Ærø, Smith–Jones"), warnings::add);

        assertThat(warnings).isEmpty();
    }

    @Test
    void speechThatIsNoEnglishGetsOneWarningThoughTheStreamIsSavedAndEnglishGetsNone() throws IOException {
        Recognizer english = Recognizer.english();
        float[] sample = Degradation.read(SAMPLE, english.sampleRate());
        float[] backwards = new float[sample.length];
        IntStream.range(0, sample.length).forEach(i -> backwards[i] = sample[sample.length - 1 - i]);
        List<String> warnings = new ArrayList<>();
        RecognitionListener listener = new RecognitionListener() {
            @Override
            public void onWarning(String line) {
                warnings.add(line);
            }
        };

        for (float[] speech : List.of(sample, backwards)) {
            RecognitionStream stream = english.newStream("call", listener);
            for (int time = 0; time < 20; time++) {
                stream.accept(speech, 0, speech.length);
                stream.flush();
                stream = english.resumeStream("call", listener, stream.save());
            }
        }

        assertThat(warnings).singleElement().asString().startsWith("call: this may not be English");
    }

    @Test
    void transcribesTheSample() throws Exception {
        assertThat(Run.sonorant("transcribe", SAMPLE).successfulOutput()).containsExactly(SAMPLE_WORDS);
    }

    @Test
    void aJvmWithoutTheVectorApiIsToldOnceHowToGetIt() throws Exception {
        List<String> twice = List.of("transcribe", "--mode", "fast", SAMPLE.toString(), SAMPLE.toString());

        Run run = Run.of(SonorantProcess.command(List.of(), twice).toArray());

        assertThat(run.successfulOutput()).containsExactly(SAMPLE_WORDS, SAMPLE_WORDS);
        assertThat(run.messages()).singleElement().asString().contains("--add-modules jdk.incubator.vector");
    }

    @Test
    void eachBadFileGetsOneLineAndTheOthersAreTranscribed() throws Exception {
        Path missing = folder.resolve("a.wav");
        Path empty = Files.createFile(folder.resolve("b.wav"));
        Path truncated =
                Files.write(folder.resolve("c.wav"), Arrays.copyOf(Files.readAllBytes(SAMPLE), BYTES_INTO_THE_SAMPLES));
        Path text = Files.writeString(folder.resolve("d.wav"), "These are words, not sound.\n".repeat(50));

        Run run = Run.sonorant("transcribe", missing, empty, SAMPLE, truncated, text, SAMPLE);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.output()).containsExactly(SAMPLE_WORDS, SAMPLE_WORDS);
        assertThat(run.messages())
                .satisfiesExactly(
                        line -> assertThat(line).contains(missing.toString(), "no such file"),
                        line -> assertThat(line).contains(empty.toString(), "empty"),
                        line -> assertThat(line).contains(truncated.toString(), "cut short"),
                        line -> assertThat(line).contains(text.toString(), "not audio"));
    }

    @Test
    void theLargeModelHasTheEnglishWordsAndTakesOverItsStreams() throws Exception {
        ModelFiles large = ModelFiles.named(Path.of("english-large"));

        assertThat(large.acousticNames()).containsExactly("fahmm", "slds");
        assertThat(large.wordsFingerprint()).isEqualTo(ModelFiles.english().wordsFingerprint());
        assertThat(large.frontEnd().lineage())
                .containsAll(ModelFiles.english().frontEnd().lineage());
    }

    @Test
    void aHeapThatIsTooSmallForTheLargeModelGetsOneLineBeforeAnyDownload() throws Exception {
        Run run = Run.of(SonorantProcess.command(
                        List.of("-Xmx400m"), List.of("transcribe", "--model", "english-large", SAMPLE.toString()))
                .toArray());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.messages()).singleElement().asString().contains("needs a heap", "-Xmx1g");
    }

    @Test
    void aDamagedModelGetsOneLine() throws Exception {
        new ModelWriter(folder).write(ModelFiles.english().load(), "fahmm");
        Path file = folder.resolve("fahmm.acoustic.bin");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);

        Run run = Run.sonorant("transcribe", "--model", folder, SAMPLE);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.output()).isEmpty();
        assertThat(run.messages()).singleElement().asString().contains("fahmm.acoustic.bin", "damaged");
    }
}
