package org.sonorant.internal.research.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.LogDomain;

class InferenceTest {
    private static final int FRAMES = 4;
    private static final int PAIRS = 6;

    @Property(seed = "1", tries = 30)
    void exactInferenceEqualsEnumeration(@ForAll long seed) {
        TwoChains chains = chains(new Random(seed), 3);
        double total = 0;
        var first = new double[3];
        var second = new double[2];
        for (int code = 0; code < Math.pow(PAIRS, FRAMES); code++) {
            int[] pairs = IntStream.iterate(code, rest -> rest / PAIRS)
                    .limit(FRAMES)
                    .map(rest -> rest % PAIRS)
                    .toArray();
            double joint =
                    chains.first().initial()[pairs[0] / 2] * chains.second().initial()[pairs[0] % 2];
            for (int time = 0; time < FRAMES; time++) {
                joint *= Math.exp(chains.evidence()[time][pairs[time]]);
                joint *= time == 0
                        ? 1
                        : chains.first().transitions()[pairs[time - 1] / 2][pairs[time] / 2]
                                * chains.second().transitions()[pairs[time - 1] % 2][pairs[time] % 2];
            }
            total += joint;
            first[pairs[1] / 2] += joint;
            second[pairs[2] % 2] += joint;
        }
        LogDomain.rescale(first);
        LogDomain.rescale(second);

        TwoChains.Marginals exact = Inference.EXACT.infer(chains);

        assertThat(exact.logLikelihood().orElseThrow()).isCloseTo(Math.log(total), within(1e-9));
        assertThat(exact.first()[1]).containsExactly(first, within(1e-9));
        assertThat(exact.second()[2]).containsExactly(second, within(1e-9));
    }

    @Property(seed = "2", tries = 200)
    void theBoundsNeverExceedTheLikelihood(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int nats) {
        TwoChains chains = chains(new Random(seed), nats);
        double exact = likelihood(Inference.EXACT, chains);

        assertThat(likelihood(Inference.STRUCTURED, chains)).isLessThanOrEqualTo(exact + 1e-9);
        assertThat(likelihood(Inference.MEAN_FIELD, chains)).isLessThanOrEqualTo(exact + 1e-9);
    }

    @Property(seed = "3", tries = 20)
    void eachBoundIsTightWhereItsAssumptionHolds(@ForAll long seed) {
        var random = new Random(seed);
        TwoChains drawn = chains(random, 3);
        double[][] separable = Stream.of(drawn.evidence())
                .map(row -> IntStream.range(0, PAIRS)
                        .mapToDouble(pair -> row[pair / 2] + row[3 + pair % 2])
                        .toArray())
                .toArray(double[][]::new);
        var apart = new TwoChains(drawn.first(), drawn.second(), separable);
        var forgetful = new TwoChains(Chain.sticky(3, 1), Chain.sticky(2, 1), separable);

        assertThat(likelihood(Inference.STRUCTURED, apart)).isCloseTo(likelihood(Inference.EXACT, apart), within(1e-9));
        assertThat(likelihood(Inference.MEAN_FIELD, forgetful))
                .isCloseTo(likelihood(Inference.EXACT, forgetful), within(1e-9));
    }

    @Test
    void samplingConvergesOnTheExactMarginals() {
        TwoChains chains = chains(new Random(4), 3);
        TwoChains.Marginals exact = Inference.EXACT.infer(chains);

        TwoChains.Marginals sampled = Gibbs.sample(chains, 20_000, new SplittableRandom(1));

        for (int time = 0; time < FRAMES; time++) {
            assertThat(sampled.first()[time]).containsExactly(exact.first()[time], within(0.02));
            assertThat(sampled.second()[time]).containsExactly(exact.second()[time], within(0.02));
        }
    }

    private static double likelihood(Inference inference, TwoChains chains) {
        return inference.infer(chains).logLikelihood().orElseThrow();
    }

    private static TwoChains chains(Random random, double nats) {
        return new TwoChains(
                chain(3, random),
                chain(2, random),
                Stream.generate(() -> random.doubles(PAIRS, -nats, 0).toArray())
                        .limit(FRAMES)
                        .toArray(double[][]::new));
    }

    private static Chain chain(int size, Random random) {
        double[][] rows = Stream.generate(() -> random.doubles(size, -3, 0).toArray())
                .limit(size + 1)
                .toArray(double[][]::new);
        Stream.of(rows).forEach(LogDomain::normalise);
        return new Chain(rows[size], Arrays.copyOf(rows, size));
    }
}
