package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
    @ParameterizedTest
    @ValueSource(strings = {"extensible.wav", "s24.flac", "stereo.flac", "tagged.mp3", "stereo.ogg", "stereo.opus"})
    void eachSideHasItsOwnLevel(String name) throws IOException {
        assertThat(amplitude(open(name, 1))).isCloseTo(0.7, within(0.04));
        assertThat(amplitude(open(name, 2))).isCloseTo(0.3, within(0.04));
        assertThat(open(name, 1).resampledTo(12_000).channels()).isEqualTo(2);
        assertThatThrownBy(() -> open(name, 3)).hasMessage("clip: there is no channel 3; choose from 1 to 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensible.wav", "s24.flac", "tagged.mp3", "stereo.ogg", "stereo.opus"})
    void oneReadingGivesEachChannelAsItsOwnReadingDoes(String name) throws IOException {
        List<CompletableFuture<Reading>> sides =
                AudioFiles.open(new ByteArrayInputStream(Reading.fixture(name)), "clip").eachChannel().stream()
                        .map(side -> CompletableFuture.supplyAsync(() -> Reading.of(side)))
                        .toList();

        assertThat(sides).hasSize(2);
        for (int side = 0; side < 2; side++) {
            assertThat(sides.get(side).join().samples())
                    .isEqualTo(Reading.of(open(name, side + 1)).samples());
        }
    }

    @Test
    void sidesInOppositePhaseDoNotCancel() throws IOException {
        var bytes = ByteBuffer.allocate(8 * 1000);
        for (int i = 0; bytes.hasRemaining(); i++) {
            bytes.putFloat((float) (0.5 * Math.sin(i))).putFloat((float) (-0.5 * Math.sin(i)));
        }

        assertThat(amplitude(AudioFiles.openRaw(
                        new ByteArrayInputStream(bytes.array()), "", RawFormat.parse("f32be:8000:2"))))
                .isCloseTo(0.5, within(0.01));
    }

    private static AudioSource open(String name, int channel) throws IOException {
        return AudioFiles.open(
                new ByteArrayInputStream(Reading.fixture(name)),
                "clip",
                AudioOptions.defaults().withChannel(channel));
    }

    private static double amplitude(AudioSource source) {
        float[] samples = Reading.of(source).samples();
        return Math.sqrt(2
                * IntStream.range(0, samples.length)
                        .mapToDouble(i -> samples[i] * samples[i])
                        .average()
                        .orElseThrow());
    }
}
