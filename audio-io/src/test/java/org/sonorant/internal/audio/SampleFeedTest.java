package org.sonorant.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleFeedTest {
    private static final int BLOCK = 1000;

    @ParameterizedTest
    @ValueSource(ints = {8000, 16_000, 44_100})
    void aFeedSavedInsideABlockGoesOnExactly(int rate) throws IOException {
        float[] block = new float[BLOCK];
        Random random = new Random(rate);
        for (int i = 0; i < BLOCK; i++) {
            block[i] = random.nextFloat();
        }
        SampleFeed feed = new SampleFeed(rate, 16_000, BLOCK);
        feed.load(block, BLOCK);
        feed.offerTo((samples, offset, length) -> 100);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        feed.save(new DataOutputStream(saved));

        SampleFeed restored = new SampleFeed(rate, 16_000, BLOCK);
        restored.restartAt(feed.inputPosition());
        restored.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));

        assertThat(rest(restored, block))
                .hasSize((int) Math.ceil(2.0 * BLOCK * 16_000 / rate) - 100)
                .isEqualTo(rest(feed, block));
    }

    @Test
    void roundingDoesNotAddUpOverManyGaps() {
        SampleFeed feed = new SampleFeed(44_100, 16_000, BLOCK);
        long position = 0;
        for (long sample = 7; sample <= 44_100; sample += 7) {
            feed.restartAt(sample);
            position += feed.gapAfter(position);
        }

        assertThat(position).isEqualTo(16_000);
    }

    private static float[] rest(SampleFeed feed, float[] block) {
        FloatBuffer heard = FloatBuffer.allocate(5 * BLOCK);
        feed.drainTo(heard::put);
        feed.load(block, BLOCK);
        feed.drainTo(heard::put);
        feed.flushTo(heard::put);
        return Arrays.copyOf(heard.array(), heard.position());
    }
}
