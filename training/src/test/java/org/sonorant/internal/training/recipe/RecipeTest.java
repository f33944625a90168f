package org.sonorant.internal.training.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Word;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.model.SearchMethod;

/** Trains on a language whose letters are tones. */
class RecipeTest {
    private static final List<String> WORDS = List.of("ab", "cd", "bda");
    private static final List<Clip> CLIPS = new ArrayList<>();
    private static final List<String> LINES = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Model model;

    @BeforeAll
    static void trainOnce() throws IOException {
        Files.writeString(folder.resolve("dict"), "ab a b\ncd c d\nbda b d a\n");
        Files.writeString(
                folder.resolve("arpa"),
                "\\data\\\nngram 1=5\n\\1-grams:\n-99 <s>\n-0.6 </s>\n-0.6 ab\n-0.6 cd\n-0.6 bda\n\\end\\\n");
        var random = new Random(1);
        for (int clip = 0; clip < 30; clip++) {
            String text =
                    String.join(" ", random.ints(3, 0, 3).mapToObj(WORDS::get).toList());
            CLIPS.add(new Clip("clip" + clip, "", write(say(text, random), clip + ".wav"), text));
        }
        CLIPS.add(new Clip("lost", "", folder.resolve("lost.wav"), "ab"));
        CLIPS.add(new Clip("wordy", "", CLIPS.get(0).audio(), "ab ".repeat(99)));
        CLIPS.add(new Clip("foreign", "", CLIPS.get(0).audio(), "xx yy ab"));
        model = train("whole", "never");
    }

    @Test
    void trainedModelRecognisesNewSpeechWithItsTimes() throws IOException {
        List<Word> words = recognise(folder.resolve("whole"), RecognizerOptions.defaults());
        assertThat(words).extracting(Word::text).containsExactly("cd", "bda", "cd", "ab");
        assertThat(words.get(1).startSeconds()).isCloseTo(0.48, within(0.05));
        assertThat(words.get(1).endSeconds()).isCloseTo(0.84, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"false, 1, false, NONE, IMM", "true, 1, true, BEST, GPB2", "false, 2, true, MCEM, PATH_STACK"})
    void dynamicsAddLikelihoodAndDecodeBesideTheFahmm(
            boolean resets, int order, boolean refits, Dynamics.Realignment realignment, SearchMethod method)
            throws IOException {
        LINES.removeIf(line -> line.contains("held-out"));
        train("dynamic", "whole", "never", Optional.of(new Dynamics(resets, order, 0.9, refits, realignment, 1)));
        assertThat(LINES).anyMatch(line -> line.matches(".*, \\+[0-9.]+ nats a frame over the FAHMM.*"));

        Path both = folder.resolve("both");
        new ModelWriter(both).write(model, "fahmm");
        new ModelWriter(both).add(ModelFiles.at(folder.resolve("dynamic")), "slds");
        assertThat(ModelFiles.at(both).acousticNames()).containsExactly("fahmm", "slds");
        assertThat(recognise(
                        both, RecognizerOptions.defaults().withAcoustic("slds").withSearch(method)))
                .extracting(Word::text)
                .containsExactly("cd", "bda", "cd", "ab");
    }

    @Test
    void reportsEachClipThatItCannotUse() {
        assertThat(LINES)
                .contains("wordy: its audio does not fit its transcript")
                .contains("foreign: most of its words are not in the lexicon")
                .anyMatch(line -> line.startsWith("lost: ") && line.contains("lost.wav"));
    }

    @Test
    void resumedRunWritesTheSameModel() throws IOException {
        assertThatIllegalStateException().isThrownBy(() -> train("resumed", "projection realigned"));
        train("resumed", "never");
        assertThat(LINES).anyMatch(line -> line.contains("triphones (from its checkpoint)"));
        for (String file : List.of("frontend.bin", "tying.bin", "fahmm.acoustic.bin")) {
            assertThat(folder.resolve("resumed").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
    }

    @Test
    void trainingSeesTheFeaturesThatAStreamDoes() throws IOException {
        FrontEnd frontEnd = model.frontEnd();
        float[] samples = say("ab cd", new Random(3));
        float[] spectra = ClipFeatures.spectra(write(samples, "check.wav"), frontEnd.spectrum());

        float[] batch = ClipFeatures.features(spectra, frontEnd);
        var streamed = FloatBuffer.allocate(batch.length);
        var stream = new FeatureStream(frontEnd, (features, start, heard) -> streamed.put(features));
        stream.accept(samples, 0, samples.length);
        stream.flush();
        assertThat(streamed.array()).containsExactly(batch, within(0.01f));
    }

    private static List<Word> recognise(Path location, RecognizerOptions options) throws IOException {
        var words = new ArrayList<Word>();
        float[] samples = say("cd bda cd ab", new Random(2));
        var recognizer = Recognizer.load(location, options);
        try (var stream = recognizer.newStream("new", RecognitionListener.ofWords(words::add))) {
            stream.accept(samples, 0, samples.length);
        }
        return words;
    }

    private static Model train(String name, String dieAt) throws IOException {
        return train(name, name, dieAt, Optional.empty());
    }

    private static Model train(String name, String work, String dieAt, Optional<Dynamics> dynamics) throws IOException {
        return train(name, work, dieAt, new Plan(ModelShape.FAHMM, dynamics));
    }

    private static Model train(String name, String work, String dieAt, Plan plan) throws IOException {
        var log = new TrainingLog() {
            @Override
            public void progress(String line) {
                LINES.add(line);
                if (line.contains(dieAt)) {
                    throw new IllegalStateException("killed");
                }
            }

            @Override
            public void skipped(String clipId, String reason) {
                LINES.add(clipId + ": " + reason);
            }
        };
        Model trained = Recipe.train(
                CLIPS,
                LexiconText.read(folder.resolve("dict")),
                NgramModel.load(folder.resolve("arpa")),
                plan,
                folder.resolve(work + "-work"),
                log);
        new ModelWriter(folder.resolve(name)).write(trained, trained.acoustic().family());
        return trained;
    }

    /** Each letter takes 0.12 s, between 0.24 s of hiss. The samples fit 16 bits. */
    private static float[] say(String text, Random random) {
        String letters = "  " + text.replace(" ", "") + "  ";
        var samples = new float[letters.length() * 1920];
        for (int i = 0; i < samples.length; i++) {
            char letter = letters.charAt(i / 1920);
            double tone = letter == ' ' ? 0 : 3000 * Math.sin(i * 0.3 * (letter - 'a' + 1));
            samples[i] = Math.round(tone + random.nextGaussian(0, 30)) / 32768f;
        }
        return samples;
    }

    private static Path write(float[] samples, String name) throws IOException {
        var bytes = ByteBuffer.allocate(2 * samples.length);
        for (float sample : samples) {
            bytes.putShort((short) (sample * 32768));
        }
        var format = new AudioFormat(16_000, 16, 1, true, true);
        var audio = new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length);
        AudioSystem.write(audio, AudioFileFormat.Type.WAVE, folder.resolve(name).toFile());
        return folder.resolve(name);
    }
}
