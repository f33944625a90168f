package org.sonorant.internal.training.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.acoustic.slds.Smoother.Track;

class GibbsSamplerTest {
    private static final float[] FEATURES = {0.9f, 1.4f, -0.3f, 0.2f, -1};
    private static final int SWEEPS = 20_000;

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 1", "false, 2"})
    void frequenciesMatchTheEnumeratedPosterior(boolean resets, int order) {
        var model = new Slds(
                resets,
                Collections.nCopies(3, new float[] {1}),
                IntStream.range(0, 3)
                        .mapToObj(state -> Arrays.copyOf(new float[] {0.9f - 0.6f * state, -0.4f}, order))
                        .toList(),
                List.of(state(0, 0.7f), state(1, 0.4f), state(2, 0.5f)));
        var posterior = new HashMap<String, Double>();
        for (int second = 1; second < 4; second++) {
            for (int third = second + 1; third < 5; third++) {
                for (int components = 0; components < 32; components++) {
                    Track track = track(second, third, components);
                    posterior.put(name(track), Math.exp(GibbsSampler.logJoint(model, track, FEATURES)));
                }
            }
        }
        double total =
                posterior.values().stream().mapToDouble(Double::doubleValue).sum();

        var sampler = new GibbsSampler(model, track(1, 2, 0), FEATURES, new SplittableRandom(1));
        var frequencies = new HashMap<String, Double>();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            frequencies.merge(name(sampler.sweep()), 1.0 / SWEEPS, Double::sum);
        }
        assertThat(posterior.keySet()).containsAll(frequencies.keySet());
        posterior.forEach((name, weight) -> assertThat(frequencies.getOrDefault(name, 0.0))
                .as(name)
                .isCloseTo(weight / total, within(5 * Math.sqrt(weight / total / SWEEPS) + 1e-4)));
    }

    private static SldsState state(int index, float stay) {
        float[] one = {1};
        return new SldsState(
                new Mixture(one, new float[] {0.5f - index}, new float[] {0.8f}),
                new Mixture(one, new float[] {0.3f - 0.4f * index}, new float[] {0.2f + 0.1f * index}),
                new Mixture(new float[] {0.7f, 0.3f}, new float[] {0, 0.8f}, new float[] {0.15f, 0.4f}),
                index,
                stay);
    }

    private static Track track(int secondStart, int thirdStart, int componentBits) {
        var entering = new boolean[5];
        entering[0] = true;
        entering[secondStart] = true;
        entering[thirdStart] = true;
        return new Track(
                IntStream.range(0, 5)
                        .map(frame -> frame < secondStart ? 0 : frame < thirdStart ? 1 : 2)
                        .toArray(),
                entering,
                IntStream.range(0, 5).map(frame -> (componentBits >> frame) & 1).toArray());
    }

    private static String name(Track track) {
        return Arrays.toString(track.states()) + Arrays.toString(track.components());
    }
}
