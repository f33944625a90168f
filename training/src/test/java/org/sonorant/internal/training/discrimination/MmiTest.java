package org.sonorant.internal.training.discrimination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.training.discrimination.MmiTrainer.AlignedClip;

class MmiTest {
    private static final float[] ONE = {1};

    @Test
    void posteriorsEqualThoseOfEveryPathSummed() {
        var bigram = new StateBigram(List.of(new int[] {0, 0, 1, 2, 0, 2, 2, 1, 0, 1}), model(0, 0, 0), 0.5);
        double stay = Math.sqrt(0.8f);
        double leave = Math.sqrt(1 - 0.8f);
        double[][] weights = {
            {stay, leave * 2 / 3, leave / 3}, {leave / 2, stay, leave / 2}, {leave / 2, leave / 2, stay}
        };
        int[][] candidates = {{0, 1}, {2, 0}, {1, 2}, {1, 0}};
        double[][] likelihoods = {{0.2, 3}, {1, 0.7}, {0.1, 0.4}, {2, 5}};
        var expected = new double[4][2];
        for (int choices = 0; choices < 16; choices++) {
            double weight = likelihoods[0][choices & 1];
            for (int time = 1; time < 4; time++) {
                int from = candidates[time - 1][(choices >> (time - 1)) & 1];
                int choice = (choices >> time) & 1;
                weight *= weights[from][candidates[time][choice]] * likelihoods[time][choice];
            }
            for (int time = 0; time < 4; time++) {
                expected[time][(choices >> time) & 1] += weight;
            }
        }
        double[][] posteriors = bigram.posteriors(candidates, likelihoods);
        for (int time = 0; time < 4; time++) {
            double share = expected[time][0] / (expected[time][0] + expected[time][1]);
            assertThat(posteriors[time]).containsExactly(new double[] {share, 1 - share}, within(1e-6));
        }
    }

    @Test
    void boundaryBetweenTwoStatesMovesToWhereTheirFramesPart() {
        var random = new Random(1);
        int[] states = IntStream.range(0, 200).map(time -> time / 5 % 2).toArray();
        List<AlignedClip> clips = Stream.generate(() -> {
                    var features = new float[states.length];
                    for (int time = 0; time < states.length; time++) {
                        features[time] = (float) (2 * states[time] - 1 + 0.7 * random.nextGaussian());
                    }
                    return new AlignedClip(() -> features, states);
                })
                .limit(20)
                .toList();
        var lines = new ArrayList<String>();
        Fahmm trained = new MmiTrainer(clips, new int[] {0, 1}, 1, lines::add).train(model(0, 2), 8, 2);
        double boundary = trained.states().stream()
                .mapToDouble(state -> state.noise().mean(0, 0) + 0.5 * 2)
                .average()
                .orElseThrow();
        assertThat(boundary).isCloseTo(0, within(0.2));
        assertThat(lines).hasSize(8).allMatch(line -> line.contains("of 2,000 frames"));
    }

    /** The factor adds 1 to each mean, which the update must allow for. */
    private static Fahmm model(int... means) {
        var factor = new Mixture(ONE, new float[] {2}, ONE);
        return new Fahmm(
                List.of(new float[] {0.5f}),
                IntStream.of(means)
                        .mapToObj(mean -> new FahmmState(
                                factor, new Mixture(ONE, new float[] {mean - 1}, new float[] {0.25f}), 0, 0.8f))
                        .toList());
    }
}
