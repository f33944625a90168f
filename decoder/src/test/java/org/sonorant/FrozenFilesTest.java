package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.bundle.LookAheadTuning;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.SettlingTuning;
import org.sonorant.internal.stream.Engine;
import org.sonorant.model.ModelException;

/**
 * The files in {@code frozen} must never be written again. The models are small ones of every family, trained on the
 * sample, and the streams were saved after its first utterance. The transformer replaces the model with a TDNN. The large
 * one names the folder of its tiny Parakeet.
 */
class FrozenFilesTest {
    private static final Path FROZEN = Path.of("src/test/resources/frozen");
    private static final String SAID = "the weather is very good this morning";

    private final List<FinalResult> finals = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "version-1, fahmm",
        "version-2, hmm fahmm gfa-hmm slds ssm vtr mldm-sm",
        "version-2-coupled, coupled",
        "version-2-network, fahmm",
        "version-3-transformer, fahmm slds hmm softmax",
        "version-4-tuning, fahmm slds hmm softmax",
        "version-5-tuning, fahmm slds hmm softmax",
        "version-4-large, fahmm slds hmm softmax"
    })
    void everyAcousticModelOfEveryVersionTranscribes(String name, String acoustics) throws IOException {
        Path model = FROZEN.resolve(name + ".zip");
        assertThat(ModelFiles.at(model).acousticNames()).containsExactly(acoustics.split(" "));

        for (String acoustic : acoustics.split(" ")) {
            finals.clear();
            Recognizer.load(model, RecognizerOptions.defaults().withAcoustic(acoustic))
                    .transcribe(sample(), "", RecognitionListener.ofFinals(finals::add));
            assertThat(finals).as(acoustic).extracting(FinalResult::text).containsExactly(SAID);
        }
    }

    @ParameterizedTest
    @CsvSource({"version-2, 1", "version-3-transformer, 0.5"})
    void theGrammarLeewayIsOneUnlessTheTuningHasIt(String name, float leeway) throws IOException {
        ModelFiles files = ModelFiles.at(FROZEN.resolve(name + ".zip"));

        assertThat(files.acoustics("fahmm").tuning().grammarLeeway()).isEqualTo(leeway);
    }

    @ParameterizedTest
    @CsvSource({"version-3-transformer, 3, 0.85", "version-4-tuning, 3.5, 0.9"})
    void theLookAheadIsWaryUnlessTheTuningHasIt(String name, float frames, float mostOfBeam) throws IOException {
        ModelFiles files = ModelFiles.at(FROZEN.resolve(name + ".zip"));

        assertThat(files.acoustics("fahmm").tuning().lookAhead()).isEqualTo(new LookAheadTuning(frames, mostOfBeam));
    }

    @ParameterizedTest
    @CsvSource({
        "version-3-transformer, 120, 0.001, 0.1, 0, 0.55",
        "version-4-tuning, 90, 0.005, 0.1, 0, 0.55",
        "version-5-tuning, 90, 0.005, 0.2, 0.125, 0.5"
    })
    void wordsSettlePatientlyUnlessTheTuningSaysOtherwise(
            String name, int millis, float first, float last, float from, float until) throws IOException {
        ModelFiles files = ModelFiles.at(FROZEN.resolve(name + ".zip"));

        assertThat(files.acoustics("fahmm").tuning().settling())
                .isEqualTo(new SettlingTuning(millis, first, last, from, until));
    }

    @ParameterizedTest
    @CsvSource({"version-3-transformer, 1", "version-4-tuning, 0.75"})
    void aGrammarHasItsFullWeightUnlessTheTuningLowersIt(String name, float weight) throws IOException {
        ModelFiles files = ModelFiles.at(FROZEN.resolve(name + ".zip"));

        assertThat(files.acoustics("fahmm").tuning().grammarWeight()).isEqualTo(weight);
    }

    @ParameterizedTest
    @CsvSource({"version-1", "version-2-network", "version-3-transformer"})
    void aStreamOfASmallModelIsReckonedAtAMegabyteAndAHalf(String name) throws IOException {
        Recognizer recognizer = Recognizer.load(FROZEN.resolve(name + ".zip"), RecognizerOptions.defaults());

        assertThat(Engine.of(recognizer).streamBytes()).isEqualTo(3 << 19);
    }

    @Test
    void theOptionalFilesOpenToo() throws IOException {
        ModelFiles files = ModelFiles.at(FROZEN.resolve("version-2.zip"));

        assertThat(files.g2p(files.lexicon())).isPresent();
        assertThat(files.acoustics("hmm").calibration()).isInstanceOf(Calibration.Fitted.class);
    }

    @ParameterizedTest
    @CsvSource({
        "version-1, stream-1, 43680",
        "version-2-network, stream-2, 43680",
        "version-2-network, stream-3, 43680",
        "version-3-transformer, stream-4, 43680",
        "version-3-transformer, stream-3, 43680",
        "version-4-large, stream-4-large, 46560"
    })
    void aSavedStreamGoesOnWithItsTimeAndItsCount(String model, String state, int position) throws IOException {
        Recognizer recognizer = Recognizer.load(FROZEN.resolve(model + ".zip"), RecognizerOptions.defaults());
        var samples = new float[3 * ToneSpeech.RATE];

        try (AudioSource audio = sample();
                RecognitionStream stream = recognizer.resumeStream(
                        "",
                        RecognitionListener.ofFinals(finals::add),
                        Files.readAllBytes(FROZEN.resolve(state + ".bin")))) {
            assertThat(stream.position()).isEqualTo(position);
            for (int count; (count = audio.read(samples, 0, samples.length)) >= 0; ) {
                stream.accept(samples, 0, count);
            }
        }

        assertThat(finals).extracting(FinalResult::text).containsExactly(SAID);
        assertThat(finals.get(0).utterance()).isOne();
        assertThat(finals.get(0).words().get(1).startSeconds())
                .isCloseTo((double) position / ToneSpeech.RATE + 0.3, within(0.15));
    }

    /** With its checksum mended, the damage gets through to the readers. */
    @Property(seed = "1", tries = 400)
    void aForgedModelOpensOrIsRefusedAsAModel(@ForAll long seed) throws IOException {
        var random = new Random(seed);
        Path copy = Files.createTempFile("forged", ".zip");
        try {
            Files.copy(
                    FROZEN.resolve(List.of(
                                            "version-2",
                                            "version-2",
                                            "version-2-coupled",
                                            "version-2-network",
                                            "version-3-transformer")
                                    .get(random.nextInt(5))
                            + ".zip"),
                    copy,
                    StandardCopyOption.REPLACE_EXISTING);
            String changed;
            try (var zip = FileSystems.newFileSystem(copy);
                    Stream<Path> listing = Files.list(zip.getPath("/"))) {
                List<Path> files = listing.sorted().toList();
                Path file = files.get(random.nextInt(files.size()));
                Files.write(file, forged(Files.readAllBytes(file), random));
                changed = file.getFileName().toString();
            }

            Throwable refusal = catchThrowable(() -> {
                ModelFiles files = ModelFiles.at(copy);
                files.load(
                        changed.matches(".+\\..+\\.bin")
                                ? changed.substring(0, changed.indexOf('.'))
                                : files.acousticNames().get(0));
                files.g2p(files.lexicon());
            });

            if (refusal != null) {
                assertThat(refusal).as(changed).isInstanceOf(ModelException.class);
            }
        } finally {
            Files.delete(copy);
        }
    }

    @Property(seed = "2", tries = 300)
    void aForgedStreamGoesOnOrIsRefused(@ForAll long seed, @ForAll boolean named) throws IOException {
        Recognizer recognizer = Recognizer.load(
                FROZEN.resolve(named ? "version-3-transformer.zip" : "version-2-network.zip"),
                RecognizerOptions.defaults());
        byte[] state =
                forged(Files.readAllBytes(FROZEN.resolve(named ? "stream-4.bin" : "stream-3.bin")), new Random(seed));

        Throwable refusal = catchThrowable(() -> {
            try (RecognitionStream stream =
                    recognizer.resumeStream("", RecognitionListener.ofFinals(finals::add), state)) {
                stream.accept(new float[4000], 0, 4000);
            }
        });

        if (refusal != null) {
            assertThat(refusal).isInstanceOf(IOException.class).hasMessageContaining("; ");
        }
    }

    private static byte[] forged(byte[] file, Random random) {
        int body = file.length - Integer.BYTES;
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            file[random.nextInt(random.nextBoolean() ? Math.min(body, 100) : body)] = (byte) random.nextInt();
        }
        var checksum = new CRC32C();
        checksum.update(file, 0, body);
        return ByteBuffer.wrap(file)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(body, (int) checksum.getValue())
                .array();
    }

    private static AudioSource sample() throws IOException {
        return AudioFiles.open(Path.of("../samples/hello.wav"));
    }
}
