package org.sonorant.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.benchmark.Degradation;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.training.corpus.NoiseFiles;

/** Streams that are made up as they go, from the sample and some noises. */
record LongStreams(Recognizer recognizer, float[] sample) {
    /** A whole number of frames, so that each repeat lies alike in them. */
    static final int PERIOD_SECONDS = 6;

    static final String SAID = "the weather is very good this morning";

    private static final int RATE = Degradation.WIDE_RATE;
    private static final int SCENE_SECONDS = 30;
    private static final int SETTLING_REPEATS = 20;

    /** What was heard where nobody spoke, and the stream as it stood at the end of each kind of noise. */
    record AfterNoise(List<String> strays, List<byte[]> states) {}

    /** How the repeats of the sample fared, against the first after the stream has learned the voice. */
    record Repeats(long said, long right, double largestStraySeconds) {}

    static LongStreams of(Recognizer recognizer) throws IOException {
        return new LongStreams(recognizer, Degradation.read(SonorantProcess.ROOT.resolve("samples/hello.wav"), RATE));
    }

    /** Plays digital silence, mains hum, hiss and each noise in turn for 30 s, at a level that changes with each round. */
    AfterNoise afterNoise(Path folder, Duration length) throws IOException {
        Random random = new Random(1);
        List<float[]> scenes = new ArrayList<>(List.of(
                new float[RATE],
                Matrices.floats(
                        IntStream.range(0, RATE).mapToDouble(LongStreams::hum).toArray()),
                Matrices.floats(DoubleStream.generate(() -> 0.02 * random.nextGaussian())
                        .limit(SCENE_SECONDS * RATE)
                        .toArray())));
        for (Path file : NoiseFiles.in(folder)) {
            scenes.add(Degradation.read(file, RATE));
        }
        List<String> strays = new ArrayList<>();
        List<byte[]> states = new ArrayList<>();
        long count = length.toSeconds() / SCENE_SECONDS;
        RecognitionListener listener = RecognitionListener.ofWords(word -> strays.add(word.text()));
        try (RecognitionStream stream = recognizer.newStream("", listener)) {
            float[] samples = new float[SCENE_SECONDS * RATE];
            for (int index = 0; index < count; index++) {
                float[] scene = scenes.get(index % scenes.size());
                float gain = (float) Math.pow(0.3, index / scenes.size() % 3);
                for (int i = 0, from = random.nextInt(scene.length); i < samples.length; i++) {
                    samples[i] = gain * scene[(from + i) % scene.length];
                }
                stream.accept(samples, 0, samples.length);
                if (index >= count - scenes.size()) {
                    stream.acceptUntilBoundary(samples, 0, samples.length);
                    states.add(stream.save());
                }
            }
        }
        return new AfterNoise(strays, states);
    }

    /** Returns the words of speech that follows a saved state. */
    String hear(byte[] state, float[] speech) throws IOException {
        StringJoiner words = new StringJoiner(" ");
        try (RecognitionStream stream =
                recognizer.resumeStream("", RecognitionListener.ofWords(word -> words.add(word.text())), state)) {
            stream.accept(speech, 0, speech.length);
        }
        return words.toString();
    }

    /** Says the sample again and again, from a number of periods into the stream on. */
    Repeats repeat(long skippedPeriods, Duration length) {
        float[] period = Arrays.copyOf(sample, PERIOD_SECONDS * RATE);
        long count = length.toSeconds() / PERIOD_SECONDS;
        List<Word> words = new ArrayList<>();
        double[] usual = {};
        double stray = 0;
        long right = 0;
        try (RecognitionStream stream = recognizer.newStream("", RecognitionListener.ofWords(words::add))) {
            stream.skip(skippedPeriods * period.length);
            for (long repeat = 0; repeat < count; repeat++, words.clear()) {
                stream.accept(period, 0, period.length);
                double start = (double) (skippedPeriods + repeat) * PERIOD_SECONDS;
                if (words.stream()
                        .map(Word::text)
                        .collect(Collectors.joining(" "))
                        .equals(SAID)) {
                    right++;
                    double[] times = words.stream()
                            .flatMapToDouble(
                                    word -> DoubleStream.of(word.startSeconds() - start, word.endSeconds() - start))
                            .toArray();
                    usual = right <= SETTLING_REPEATS ? times : usual;
                    for (int i = 0; i < times.length; i++) {
                        stray = Math.max(
                                stray,
                                Math.max(
                                        Math.abs(times[i] - usual[i]), Math.max(-times[i], times[i] - PERIOD_SECONDS)));
                    }
                }
            }
        }
        return new Repeats(count, right, stray);
    }

    private static double hum(int sample) {
        return IntStream.of(1, 3, 5, 7)
                .mapToDouble(harmonic -> 0.05 / harmonic * Math.sin(2 * Math.PI * 50 * harmonic * sample / RATE))
                .sum();
    }
}
