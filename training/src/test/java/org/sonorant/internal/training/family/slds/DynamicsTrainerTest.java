package org.sonorant.internal.training.family.slds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.training.estimation.SldsStart;
import org.sonorant.internal.training.family.slds.Dynamics.Realignment;

/** Each phone has one state, which may follow itself. The phone B never lasts longer than a frame. */
class DynamicsTrainerTest {
    private static final StateTying TYING = StateTying.monophones(2, 1);
    private static final StateNames NAMES = new StateNames(TYING, List.of("A", "B"));
    private static final float[] ONE = {1};
    private static final float[] LOADING = {1, -1};
    private static final double MEMORY = 0.7;
    private static final Fahmm FAHMM = new Fahmm(List.of(LOADING, LOADING), List.of(state(0, 0.6f), state(1, 0.01f)));

    private final Random random = new Random(1);
    private final List<String> log = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"false, 1, false, NONE", "false, 2, true, MCEM", "true, 1, false, BEST", "true, 2, true, NONE"})
    void recoversDynamicsFromSegmentsAsShortAsAFrame(
            boolean resets, int order, boolean refits, Realignment realignment) {
        List<TrackedClip> clips =
                Stream.generate(() -> sample(resets)).limit(30).toList();
        var dynamics = new Dynamics(resets, order, 0.95, refits, realignment, 6);
        Slds model = new DynamicsTrainer(FAHMM, clips, dynamics, NAMES, log::add).train();

        assertThat((double) model.transitions().get(0)[0]).isCloseTo(MEMORY, within(0.1));
        // A state that is never stayed in has no dynamics to learn if it starts afresh.
        assertThat((double) model.transitions().get(1)[0]).isCloseTo(resets ? 0 : MEMORY, within(0.1));
        List<TrackedClip> unseen =
                Stream.generate(() -> sample(resets)).limit(10).toList();
        assertThat(DynamicsTrainer.likelihoodPerFrame(model, unseen))
                .isGreaterThan(DynamicsTrainer.likelihoodPerFrame(FAHMM, unseen) + 0.05);
        assertThat(log).allMatch(line -> line.startsWith("  iteration"));
    }

    @ParameterizedTest
    @EnumSource(Realignment.class)
    void clipThatBreaksTheFilterIsLeftOutWithTheNameOfTheState(Realignment realignment) {
        // Two factors with the same loadings and next to no noise: rounding loses their prior.
        var prior = new Mixture(ONE, new float[2], new float[] {1, 1});
        var sharp = new Mixture(ONE, new float[2], new float[] {0x1p-100f, 1});
        var model = new Slds(
                false,
                List.of(new float[] {1, 1, 0, 0}),
                List.of(new float[4]),
                List.of(new SldsState(prior, prior, prior, 0, 0.5f), new SldsState(prior, prior, sharp, 0, 0.5f)));
        var dynamics = new Dynamics(false, 1, 0.5, false, realignment, 1);
        new DynamicsTrainer(FAHMM, List.of(sample(false)), dynamics, NAMES, log::add).collect(model, 1);
        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("  state B.1.0: ")
                .endsWith("singular; this iteration leaves out clip");
    }

    private TrackedClip sample(boolean resets) {
        int[] phones = random.ints(60, 0, 2).toArray();
        int[] durations = IntStream.of(phones)
                .map(phone -> phone == 0 ? random.nextInt(1, 5) : 1)
                .toArray();
        var features = new float[2 * IntStream.of(durations).sum()];
        double hidden = 0;
        for (int segment = 0, at = 0; segment < phones.length; segment++) {
            for (int frame = 0; frame < durations[segment]; frame++) {
                boolean afresh = frame == 0 && (resets || segment == 0);
                hidden = afresh
                        ? random.nextGaussian()
                        : random.nextGaussian(MEMORY * hidden, Math.sqrt(1 - MEMORY * MEMORY));
                for (float weight : LOADING) {
                    features[at++] = (float) random.nextGaussian(3 * phones[segment] + weight * hidden, Math.sqrt(0.1));
                }
            }
        }
        var positions =
                Stream.generate(() -> WordPosition.ALONE).limit(phones.length).toArray(WordPosition[]::new);
        var alignment = new Alignment(phones, positions, durations, 0);
        return TrackedClip.of("clip", () -> features, alignment, TYING, new SldsStart(FAHMM));
    }

    private static FahmmState state(int phone, float stay) {
        var noise = new Mixture(ONE, new float[] {3 * phone, 3 * phone}, new float[] {0.1f, 0.1f});
        return new FahmmState(new Mixture(ONE, new float[1], ONE), noise, phone, stay);
    }
}
