package org.sonorant.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.checkpoint.Safetensors;

/** The fixture holds a tiny random Parakeet with an adapter and a head, and the features that PyTorch gives. */
class LargeEncoderTest {
    private static final int RATE = 16_000;
    private static final int FRAME_SAMPLES = 480;

    private record Frame(List<Float> features, long start, long heard) {}

    /** The speech is longer than Parakeet's left context. PyTorch's last chunk was not heard out, and is left out. */
    @ParameterizedTest
    @CsvSource({"8, 4, 4", "8, 2, 0", "16, 4, 10"})
    void theFeaturesAreThoseOfPyTorchButForTheRoundingOfTheWeights(int chunk, int layers, int delay)
            throws IOException {
        int values = 208 * 8;
        float[] expected = new Safetensors(TinyEncoders.LARGE.resolve("features.safetensors"))
                .values(chunk + "." + layers + "." + delay);

        float[] actual = TinyEncoders.streamed(repeatedSample(3), frontEnd(chunk, layers, delay));

        assertThat(Arrays.copyOf(actual, values)).containsExactly(Arrays.copyOf(expected, values), within(0.1f));
    }

    @ParameterizedTest
    @CsvSource({"8, 4, 4", "8, 2, 0", "16, 4, 10"})
    void framesAndTheirTimesDoNotDependOnHowManyAreEncodedAtOnce(int chunk, int layers, int delay) throws IOException {
        FrontEnd frontEnd = frontEnd(chunk, layers, delay);
        float[] samples = speechHissAndBabble();

        List<Frame> oneByOne = frames(frontEnd, samples, 160);

        assertThat(frames(frontEnd, samples, samples.length)).isEqualTo(oneByOne);
        assertThat(frames(frontEnd, samples, 9001)).isEqualTo(oneByOne);
        assertThat(oneByOne)
                .extracting(Frame::start)
                .isEqualTo(IntStream.range(0, FrontEnd.framesIn((samples.length - 240) / 160, 3))
                        .mapToObj(frame -> (long) frame * FRAME_SAMPLES)
                        .toList());
        assertThat(oneByOne.get(0).heard()).isEqualTo(chunk * FRAME_SAMPLES + 400);
    }

    @ParameterizedTest
    @CsvSource({"8, 4, 4", "16, 4, 10"})
    void aStreamThatIsSavedAndRestoredAtAnyPlacesStaysSmallAndGivesTheSameFrames(int chunk, int layers, int delay)
            throws IOException {
        FrontEnd frontEnd = frontEnd(chunk, layers, delay);
        float[] samples = speechHissAndBabble();
        var random = new Random(1);
        List<Frame> frames = new ArrayList<>();

        FeatureStream stream = stream(frontEnd, frames);
        for (int at = 0, count; at < samples.length; at += count) {
            count = Math.min(samples.length - at, 1 + random.nextInt(9000));
            stream.accept(samples, at, count);
            var saved = new ByteArrayOutputStream();
            stream.save(new DataOutputStream(saved));
            assertThat(saved.size()).isLessThan(100_000);
            stream = stream(frontEnd, frames);
            stream.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }
        stream.flush();

        assertThat(frames).isEqualTo(frames(frontEnd, samples, samples.length));
    }

    /** The streams start at different places, so they restart, rest and end at different times. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void framesDoNotDependOnWhoSharesAPass(boolean isLarge) throws IOException {
        FrontEnd frontEnd = TinyEncoders.large().withEncoder(large -> isLarge ? large : ((LargeEncoder) large).head());
        float[] samples = speechHissAndBabble();
        int length = 20 * RATE;
        List<Integer> starts = List.of(0, 5 * RATE + 77, 16 * RATE);
        List<List<Frame>> frames =
                starts.stream().<List<Frame>>map(start -> new ArrayList<>()).toList();
        List<FeatureStream> streams =
                frames.stream().map(own -> stream(frontEnd, own)).toList();
        EncoderStream.Pass pass = frontEnd.encoder().orElseThrow().newStream().newPass();
        List<Integer> shared = new ArrayList<>();

        for (int at = 0; at < length; at += 3200) {
            for (int index = 0; index < starts.size(); index++) {
                streams.get(index).queue(samples, starts.get(index) + at, 3200);
            }
            List<EncoderStream> ready =
                    streams.stream().flatMap(stream -> stream.ready().stream()).toList();
            if (!ready.isEmpty()) {
                pass.encode(ready);
                shared.add(ready.size());
            }
            streams.forEach(FeatureStream::drain);
        }
        streams.forEach(FeatureStream::flush);

        assertThat(shared).contains(2, 3);
        for (int index = 0; index < starts.size(); index++) {
            float[] own = Arrays.copyOfRange(samples, starts.get(index), starts.get(index) + length);
            assertThat(frames.get(index)).isEqualTo(frames(frontEnd, own, RATE));
        }
    }

    @Test
    void labelsComeEvery80MillisecondsBeforeTheirFeaturesHoweverTheAudioIsCut() throws IOException {
        float[] samples = repeatedSample(7);

        List<Frame> labels = labels(frontEnd(8, 4, 4), samples, 160);

        assertThat(labels).hasSizeGreaterThan(samples.length / 1280);
        for (int label = 0; label < labels.size(); label++) {
            assertThat(labels.get(label).start).isEqualTo(1280L * label).isGreaterThan(labels.get(label).heard);
        }
        assertThat(labels(frontEnd(8, 4, 4), samples, samples.length)).isEqualTo(labels);
        assertThat(labels(frontEnd(8, 2, 0), samples, RATE))
                .as("without the last layer")
                .isEmpty();
    }

    @Test
    void itStartsAfreshInAPauseBeforeItMust() throws IOException {
        FeatureStream stream = stream(frontEnd(8, 4, 4), new ArrayList<>());
        float[] speech = Arrays.copyOf(repeatedSample(5), 9 * RATE);
        var saved = new ByteArrayOutputStream();

        stream.accept(speech, 0, speech.length);
        stream.accept(new float[RATE], 0, RATE);
        stream.save(new DataOutputStream(saved));

        int bytesOfASecond = 8000;
        assertThat(saved.size()).isLessThan(2 * bytesOfASecond);
    }

    @Test
    void itRestsInHissAndNotInSpeech() throws IOException {
        List<Frame> frames = frames(frontEnd(8, 4, 4), speechHissAndBabble(), RATE);

        List<Integer> repeats = IntStream.range(1, frames.size())
                .filter(frame -> frames.get(frame).features.equals(frames.get(frame - 1).features))
                .boxed()
                .toList();

        assertThat(repeats).hasSizeGreaterThan(100).allMatch(frame -> 0.03 * frame > 9 && 0.03 * frame < 17);
    }

    @Test
    void afterAFlushItIsLikeANewStream() throws IOException {
        FrontEnd frontEnd = frontEnd(8, 4, 4);
        float[] samples = repeatedSample(1);
        List<Frame> frames = new ArrayList<>();
        FeatureStream stream = stream(frontEnd, frames);
        stream.accept(samples, 0, 7000);
        stream.flush();
        frames.clear();

        stream.accept(samples, 0, samples.length);
        stream.flush();

        assertThat(frames)
                .extracting(Frame::features)
                .isEqualTo(frames(frontEnd, samples, RATE).stream()
                        .map(Frame::features)
                        .toList());
    }

    @Test
    void eachModeTakesOverTheStreamsOfTheOthers() throws IOException {
        FrontEnd usual = TinyEncoders.large();
        List<FrontEnd> modes =
                List.of(usual.withEncoder(Encoder::quicker), usual, usual.withEncoder(Encoder::moreAccurate));
        List<Integer> fingerprints = modes.stream().map(FrontEnd::fingerprint).toList();

        assertThat(fingerprints).doesNotHaveDuplicates();
        assertThat(modes).allSatisfy(mode -> assertThat(mode.lineage()).containsAll(fingerprints));
    }

    private static FrontEnd frontEnd(int chunk, int layers, int delay) throws IOException {
        return TinyEncoders.large()
                .withEncoder(usual -> ((LargeEncoder) usual).as(new LargeEncoder.Variant(chunk, layers, delay)));
    }

    private static List<Frame> frames(FrontEnd frontEnd, float[] samples, int atOnce) {
        List<Frame> frames = new ArrayList<>();
        FeatureStream stream = stream(frontEnd, frames);
        for (int at = 0; at < samples.length; at += atOnce) {
            stream.accept(samples, at, Math.min(atOnce, samples.length - at));
        }
        stream.flush();
        return frames;
    }

    /** In place of when it was heard, each has the start of the latest features. */
    private static List<Frame> labels(FrontEnd frontEnd, float[] samples, int atOnce) {
        List<Frame> labels = new ArrayList<>();
        var stream = new FeatureStream(frontEnd, new FrameSink() {
            private long latest = -1;

            @Override
            public void accept(float[] features, long start, long heard) {
                latest = start;
            }

            @Override
            public void acceptLabels(float[] logits, long start) {
                labels.add(new Frame(List.of(logits[0], logits[logits.length - 1]), start, latest));
            }
        });
        for (int at = 0; at < samples.length; at += atOnce) {
            stream.accept(samples, at, Math.min(atOnce, samples.length - at));
        }
        stream.flush();
        return labels;
    }

    private static FeatureStream stream(FrontEnd frontEnd, List<Frame> frames) {
        return new FeatureStream(
                frontEnd,
                (features, start, heard) -> frames.add(new Frame(
                        IntStream.range(0, features.length)
                                .mapToObj(i -> features[i])
                                .toList(),
                        start,
                        heard)));
    }

    /** Speech for 9 s, hiss alone until 17 s, and then 28 s of voices without a pause. */
    private static float[] speechHissAndBabble() throws IOException {
        float[] speech = repeatedSample(4);
        float[] samples = Arrays.copyOf(speech, 45 * RATE);
        var random = new Random(2);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += 0.003f * (float) random.nextGaussian();
            for (int voice = 0; i >= 17 * RATE && voice < 3; voice++) {
                samples[i] += speech[(i + voice * 11_000) % speech.length];
            }
        }
        return samples;
    }

    private static float[] repeatedSample(int times) throws IOException {
        float[] sample = TinyEncoders.sample();
        float[] samples = new float[times * sample.length];
        for (int time = 0; time < times; time++) {
            System.arraycopy(sample, 0, samples, time * sample.length, sample.length);
        }
        return samples;
    }
}
