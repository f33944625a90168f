package org.sonorant.internal.training.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.bundle.FrontEndCodec;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Mfcc;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.neural.Matrix;
import org.sonorant.internal.neural.QuantisedMatrix;
import org.sonorant.internal.training.corpus.ClipFeatures;

class TdnnStreamTest {
    private static final TdnnShape SHAPE = new TdnnShape(3, 13, 30, 5, 4, 3, 6);
    private static final int CEPSTRA = 8;

    private record Frame(float[] features, long start, long heard) {}

    private final SplittableRandom random = new SplittableRandom(3);
    private final Weights weights = RandomTdnns.weights(SHAPE, 5 * CEPSTRA, 4, random);
    private final FrontEnd frontEnd = FrontEnd.of(
            SpectrumSettings.WIDE_BAND, new Mfcc(CmnSettings.withPrior(new float[32]), CEPSTRA), weights.toNetwork(3));
    private final List<Frame> frames = new ArrayList<>();

    @Test
    void theStreamGivesTrainingsFramesForAnyLengthAndChunks() {
        weights.mixing().forEach(TdnnStreamTest::round);
        TdnnPass training = new TdnnPass(weights);
        for (int length : new int[] {400, 560, 720, 880, 1040, 9000, 20_111}) {
            float[] samples = sound(length);
            float[] cepstra = ClipFeatures.cepstra(ClipFeatures.spectra(samples, frontEnd.spectrum()), frontEnd);
            Matrix all = training.forward(List.of(ClipFeatures.spliced(cepstra, CEPSTRA, 2, 3, 3)));
            float[] batch = Arrays.copyOfRange(all.values(), 3 * 6, all.size());

            frames.clear();
            FeatureStream stream = stream(frontEnd);
            for (int at = 0, count; at < length; at += count) {
                count = Math.min(length - at, random.nextInt(1, 700));
                stream.accept(samples, at, count);
            }
            stream.flush();

            assertEquals(batch.length, 6 * frames.size());
            for (int i = 0; i < frames.size(); i++) {
                assertArrayEquals(
                        Arrays.copyOfRange(batch, 6 * i, 6 * i + 6),
                        frames.get(i).features(),
                        2e-3f);
                assertEquals(480L * i, frames.get(i).start());
            }
        }
    }

    @Test
    void aFrameIsKnown115MillisecondsAfterItsEnd() {
        stream(frontEnd).accept(new float[4000], 0, 4000);

        assertEquals(115 * 16, frontEnd.lookAheadSamples());
        assertEquals(480 + 115 * 16, frames.get(0).heard());
    }

    @Test
    void aRestoredStreamGivesTheSameFramesToTheBit() throws IOException {
        float[] samples = RandomTdnns.normal(1, 30_000, random).values();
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

    @Test
    void aStoredNetworkGivesNearlyTheSameFramesAndIsStoredAgainUnchanged() throws IOException {
        FileFormat format = new FileFormat("TEST", FrontEndCodec.VERSION);
        byte[] file = format.encode(out -> FrontEndCodec.write(frontEnd, out));
        FrontEnd read = format.decode("test", file, FrontEndCodec::read);
        float[] samples = RandomTdnns.normal(1, 5000, random).values();

        float[][] expected = features(stream(frontEnd), samples, 0);
        float[][] actual = features(stream(read), samples, 0);

        for (int i = 0; i < expected.length; i++) {
            assertArrayEquals(expected[i], actual[i], 0.01f);
        }
        assertArrayEquals(file, format.encode(out -> FrontEndCodec.write(read, out)));
    }

    private static void round(Matrix matrix) {
        int columns = matrix.columns();
        float[][] rows = new float[matrix.rows()][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(matrix.values(), row * columns, (row + 1) * columns));
        var rounded = new QuantisedMatrix(rows);
        for (int i = 0; i < matrix.size(); i++) {
            matrix.values()[i] = rounded.weight(i / columns, i % columns);
        }
    }

    /** Noise that swells and fades, so that the stream never takes it for a steady sound. */
    private float[] sound(int length) {
        float[] samples = RandomTdnns.normal(1, length, random).values();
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
