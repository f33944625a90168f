package org.sonorant.internal.kafka.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ChunkJoinerTest {
    @Property(tries = 200, seed = "1")
    void chunksCutAnywhereAndSentTwiceGiveEachSampleOnce(
            @ForAll @IntRange(min = 1, max = 6) int sampleBytes, @ForAll long seed, @ForAll boolean roundsUp) {
        Random random = new Random(seed);
        byte[] audio = new byte[200 * sampleBytes];
        random.nextBytes(audio);
        ChunkJoiner joiner = new ChunkJoiner(sampleBytes);
        ByteBuffer joined = ByteBuffer.allocate(audio.length);

        for (int at = 0, end; at < audio.length; at = end) {
            end = at + 2 * sampleBytes + random.nextInt(40);
            end = end > audio.length - 2 * sampleBytes ? audio.length : end;
            int first = (at + (roundsUp ? sampleBytes - 1 : 0)) / sampleBytes;
            for (int times = 1 + random.nextInt(2); times > 0; times--) {
                assertThat(joiner.hasGapBefore(first)).isFalse();
                joined.put(joiner.join(Arrays.copyOfRange(audio, at, end), OptionalLong.of(first)));
            }
        }

        assertThat(joined.array()).isEqualTo(audio);
    }

    @Test
    void anOverlapAddsOnlyWhatIsNew() {
        ChunkJoiner joiner = new ChunkJoiner(2);
        joiner.join(new byte[] {0, 1, 2, 3, 4}, OptionalLong.of(0));

        assertThat(joiner.join(new byte[] {2, 3, 4, 5, 6, 7}, OptionalLong.of(1)))
                .isEqualTo(ByteBuffer.wrap(new byte[] {4, 5, 6, 7}));
    }

    @Test
    void aGapDropsTheUnfinishedSample() {
        ChunkJoiner joiner = new ChunkJoiner(2);
        joiner.join(new byte[] {0, 1, 2}, OptionalLong.of(0));

        assertThat(joiner.hasGapBefore(10)).isTrue();
        joiner.skipTo(10);
        assertThat(joiner.join(new byte[] {8, 9}, OptionalLong.of(10))).isEqualTo(ByteBuffer.wrap(new byte[] {8, 9}));
        assertThat(joiner.samples()).isEqualTo(11);
    }
}
