package org.sonorant.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class FeatureStreamTest {
    private record Frame(String features, long start, long heard) {}

    private static final FrontEnd FRONT_END = new FrontEnd(
            SpectrumSettings.WIDE_BAND, CmnSettings.withPrior(new float[32]), 3, 2, new Projection(5, 15, noise(75)));

    private final List<Frame> frames = new ArrayList<>();

    @Property(seed = "1", tries = 40)
    void framesDoNotDependOnChunks(@ForAll @Size(min = 1, max = 8) List<@IntRange(min = 1, max = 900) Integer> sizes) {
        assertThat(inChunks(sizes)).isEqualTo(inChunks(List.of(4000))).hasSize(23);
    }

    @Test
    void frameComesAsSoonAsItsLookAheadIsThere() {
        var stream = stream();
        stream.accept(noise(719), 0, 719);
        assertThat(frames).isEmpty();
        stream.accept(noise(1), 0, 1);
        assertThat(frames).extracting(Frame::start).containsExactly(0L);
        assertThat(frames).extracting(Frame::heard).containsExactly(720L);
    }

    @Test
    void timesStayTrueAfterLostSamples() {
        var stream = stream();
        stream.accept(noise(600), 0, 600);
        stream.skip(1L << 33);
        stream.accept(noise(400), 0, 400);
        stream.flush();
        assertThat(frames).extracting(Frame::start).containsExactly(0L, 160L, (1L << 33) + 600);
    }

    @Test
    void framesAreCountedPast2To31() throws IOException {
        long spectra = (1L << 31) - 2;
        var saved = new ByteArrayOutputStream();
        stream().save(new DataOutputStream(saved));
        byte[] late = ByteBuffer.wrap(saved.toByteArray())
                .putLong(160 * spectra)
                .putLong(0)
                .putLong(spectra)
                .array();
        var stream = stream();
        stream.restore(new DataInputStream(new ByteArrayInputStream(late)));

        stream.accept(noise(1200), 0, 1200);
        stream.flush();

        assertThat(frames.subList(frames.size() - 6, frames.size()))
                .extracting(frame -> frame.start() / 160 - spectra)
                .containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
    }

    private List<Frame> inChunks(List<Integer> sizes) {
        frames.clear();
        float[] samples = noise(4000);
        var stream = stream();
        for (int at = 0, chunk = 0; at < samples.length; at += sizes.get(chunk++ % sizes.size())) {
            stream.accept(samples, at, Math.min(sizes.get(chunk % sizes.size()), samples.length - at));
        }
        stream.flush();
        return List.copyOf(frames);
    }

    private FeatureStream stream() {
        return new FeatureStream(
                FRONT_END, (features, start, heard) -> frames.add(new Frame(Arrays.toString(features), start, heard)));
    }

    private static float[] noise(int length) {
        var random = new Random(2);
        var values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = (random.nextFloat() - 0.5f) * (i / 700 % 2 + 0.01f);
        }
        return values;
    }
}
