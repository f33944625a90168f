package org.sonorant.internal.training.research.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.research.coupled.Environment;
import org.sonorant.internal.research.coupled.Mixing;
import org.sonorant.internal.training.estimation.StateFrames;

class EnvironmentEmTest {
    @Test
    void recoversTheChannelAndTheNoiseOfSampledFrames() {
        var random = new Random(1);
        var mixing = new Mixing(Matrices.of(Projection.cosineTransform(2, 6).weights(), 2, 6));
        var truth = new Environment(
                "hum", new float[] {1, -0.5f}, new float[] {2, 1}, new float[] {0.2f, 0.2f, 0.1f, 0.1f, 0.1f, 0.1f});
        Fahmm clean = Fahmm.diagonal(DoubleStream.of(-3, 3, 8, 14)
                .mapToObj(level -> FahmmState.diagonal(Mixture.around(new double[] {level, 0, 0, 0, 0, 0}), 0.5f))
                .toList());
        float[][] frames = mixing.mix(clean, truth).states().stream()
                .map(state -> Matrices.floats(IntStream.range(0, 6 * 2000)
                        .mapToDouble(at -> random.nextGaussian(
                                state.noise().mean(0, at % 6),
                                Math.sqrt(state.noise().variance(0, at % 6))))
                        .toArray()))
                .toArray(float[][]::new);

        Environment found =
                new EnvironmentEm(clean, mixing, new StateFrames(6, frames)).learn("hum", state -> state == 0);

        assertThat(found.channel()).containsExactly(truth.channel(), within(0.06f));
        assertThat(found.noise()).containsExactly(truth.noise(), within(0.06f));
    }
}
