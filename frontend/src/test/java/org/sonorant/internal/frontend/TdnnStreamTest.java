package org.sonorant.internal.frontend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TdnnStreamTest {
    private static final int WIDTH = 13;
    private static final int WIDE = 30;
    private static final int CEPSTRA = 8;

    private record Frame(float[] features, long start, long heard) {}

    private final SplittableRandom random = new SplittableRandom(3);
    private final FrontEnd frontEnd =
            FrontEnd.of(SpectrumSettings.WIDE_BAND, new Mfcc(CmnSettings.withPrior(new float[32]), CEPSTRA), network());
    private final List<Frame> frames = new ArrayList<>();

    @Test
    void framesDoNotDependOnHowTheAudioIsCut() {
        for (int length : new int[] {400, 560, 720, 880, 1040, 9000, 20_111}) {
            float[] samples = sound(length);
            float[][] whole = features(stream(frontEnd), samples, 0);

            frames.clear();
            FeatureStream stream = stream(frontEnd);
            for (int at = 0, count; at < length; at += count) {
                count = Math.min(length - at, random.nextInt(1, 700));
                stream.accept(samples, at, count);
            }
            stream.flush();

            assertEquals(FrontEnd.framesIn((length - 240) / 160, 3), frames.size());
            for (int i = 0; i < frames.size(); i++) {
                assertArrayEquals(whole[i], frames.get(i).features());
                assertEquals(480L * i, frames.get(i).start());
            }
        }
    }

    /** A constant input gives the trunk (3, 4). The block filters its first value, and adds the square to the second. */
    @Test
    void aBlockNormalisesFiltersSquaresAndAdds() {
        var block = new Tdnn.Block(
                new float[][] {{1}, {0}}, new float[][] {{1}, {2}}, new float[1], new float[][] {{0, 1}}, false);
        var network = new Tdnn(3, new float[][] {{3, 0}}, new float[] {0, 4}, List.of(block), new float[][] {{1}, {0}});
        List<Float> outputs = new ArrayList<>();

        EncoderStream stream = network.newStream();
        stream.accept(new float[] {1}, (output, framesAgo, waited) -> outputs.add(output[0]));
        stream.accept(new float[] {1}, (output, framesAgo, waited) -> outputs.add(output[0]));

        double squared = 9 / 12.5;
        assertEquals(3 * Math.sqrt(2) / Math.hypot(3, 4 + squared), outputs.get(0), 0.01);
        assertEquals(3 * Math.sqrt(2) / Math.hypot(3, 4 + 9 * squared), outputs.get(1), 0.01);
    }

    @Test
    void aFrameIsKnown115MillisecondsAfterItsEnd() {
        stream(frontEnd).accept(new float[4000], 0, 4000);

        assertEquals(115 * 16, frontEnd.lookAheadSamples());
        assertEquals(480 + 115 * 16, frames.get(0).heard());
    }

    @Test
    void aRestoredStreamGivesTheSameFramesToTheBit() throws IOException {
        float[] samples = normal(1, 30_000, 1)[0];
        for (int cut : new int[] {0, 700, 3000, 8000, 17_777}) {
            FeatureStream whole = stream(frontEnd);
            whole.accept(samples, 0, cut);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            whole.save(new DataOutputStream(saved));
            FeatureStream resumed = stream(frontEnd);
            resumed.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));

            assertArrayEquals(features(whole, samples, cut), features(resumed, samples, cut));
        }
    }

    private Tdnn network() {
        List<Tdnn.Block> blocks = IntStream.range(0, 5)
                .mapToObj(index -> new Tdnn.Block(
                        normal(WIDTH, WIDE, 0.2),
                        normal(4, WIDE, 0.2),
                        normal(1, WIDE, 0.2)[0],
                        normal(WIDE, WIDTH, 0.2),
                        index < 3))
                .toList();
        return new Tdnn(3, normal(5 * CEPSTRA, WIDTH, 0.2), normal(1, WIDTH, 0.2)[0], blocks, normal(WIDTH, 6, 0.2));
    }

    private float[][] normal(int rows, int columns, double deviation) {
        float[][] values = new float[rows][columns];
        for (float[] row : values) {
            for (int i = 0; i < columns; i++) {
                row[i] = (float) random.nextGaussian(0, deviation);
            }
        }
        return values;
    }

    /** Noise that swells and fades, so that the stream never takes it for a steady sound. */
    private float[] sound(int length) {
        float[] samples = normal(1, length, 1)[0];
        for (int i = 0; i < length; i++) {
            samples[i] *= i / 1200 % 2 == 0 ? 1 : 0.05f;
        }
        return samples;
    }

    private float[][] features(FeatureStream stream, float[] samples, int from) {
        frames.clear();
        stream.accept(samples, from, samples.length - from);
        stream.flush();
        return frames.stream().map(Frame::features).toArray(float[][]::new);
    }

    private FeatureStream stream(FrontEnd settings) {
        return new FeatureStream(
                settings, (features, start, heard) -> frames.add(new Frame(features.clone(), start, heard)));
    }
}
