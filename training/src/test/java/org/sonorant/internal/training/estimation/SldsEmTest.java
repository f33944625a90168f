package org.sonorant.internal.training.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.acoustic.slds.StateSystem;

class SldsEmTest {
    private static final float[] LOADING = {1, -0.7f, 0.5f};
    private static final float[] FLOOR = {1e-3f, 1e-3f, 1e-3f};
    private static final float[] ONE = {1};
    private static final Fahmm FAHMM = new Fahmm(
            List.of(new float[] {0.8f, -0.5f, 0.2f}),
            List.of(new FahmmState(
                    new Mixture(ONE, new float[] {0.4f}, ONE),
                    new Mixture(ONE, new float[3], new float[] {1, 1, 1}),
                    0,
                    0.9f)));

    private final List<String> repairs = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"false, 0.8, 0", "true, 0.8, 0", "false, 1.1, -0.5"})
    void neverLowersTheLikelihoodAndRecoversSampledDynamics(boolean resets, float first, float second) {
        float[] features = sample(4000, resets, first, second);
        Slds model = new SldsStart(FAHMM).model(resets, second == 0 ? 1 : 2);
        for (int iteration = 0; iteration < 40; iteration++) {
            Slds next = iterate(model, features, 0.99);
            assertThat(likelihood(next, features)).isGreaterThan(likelihood(model, features) - 1e-3);
            model = next;
        }
        assertThat(model.transitions().get(0))
                .containsExactly(Arrays.copyOf(new float[] {first, second}, model.order()), within(0.05f));
        float[] loading = model.loadings().get(0);
        assertThat(loading[1] / loading[0]).isCloseTo(LOADING[1], within(0.03f));
        assertThat(model.states().get(0).noise().variances())
                .containsExactly(new float[] {0.25f, 0.25f, 0.25f}, within(0.04f));
        assertThat(repairs).isEmpty();
    }

    @Test
    void startsWithTheLikelihoodOfItsFahmm() {
        float[] features = sample(50, false, 0.5f, 0);
        var scorer = FAHMM.newScorer();
        double expected = 0;
        for (int at = 0; at < features.length; at += 3) {
            scorer.begin(features, at);
            expected += scorer.logLikelihood(0);
        }
        assertThat(likelihood(new SldsStart(FAHMM).model(false, 1), features)).isCloseTo(expected, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void unstableDynamicsAreShrunkAndReported(int order) {
        Slds model = iterate(new SldsStart(FAHMM).model(false, order), sample(60, false, 1.15f, 0), 0.9);
        assertThat(StateSystem.spectralRadius(model.transitions().get(0), 1)).isCloseTo(0.9, within(1e-4));
        assertThat(repairs).containsExactly("0: its dynamics were unstable and are shrunk");
    }

    @Test
    void framesThatNeverMoveLeaveAUsableModel() {
        Slds model = new SldsStart(FAHMM).model(true, 2);
        for (int iteration = 0; iteration < 30; iteration++) {
            model = iterate(model, new float[300], 0.9);
        }
        assertThat(likelihood(model, sample(20, false, 0.5f, 0))).isFinite();
    }

    @Test
    void notANumberIsReportedAndKeptOutOfTheModel() {
        float[] features = sample(50, false, 0.5f, 0);
        features[40] = Float.NaN;
        Slds model = iterate(new SldsStart(FAHMM).model(false, 1), features, 0.9);
        assertThat(repairs)
                .contains("0: a matrix keeps old rows, as their equations are singular")
                .anyMatch(repair -> repair.startsWith("0: it keeps its old estimate"));
        assertThat(likelihood(model, sample(20, false, 0.5f, 0))).isFinite();
    }

    @Test
    void estimateThatCannotBeFilteredIsTakenBack() {
        // Features that never move leave no noise, and this floor is too low for a precision to fit a float.
        var prior = new Mixture(ONE, new float[2], new float[] {1, 1});
        var noise = new Mixture(ONE, new float[3], new float[] {1, 1, 1});
        var model = new Slds(
                false,
                List.of(new float[] {1, 1, 0, 0, 0, 0}),
                List.of(new float[4]),
                List.of(new SldsState(prior, prior, noise, 0, 0.5f)));
        var features = new float[30];
        var em = new SldsEm(model, new float[] {Float.MIN_VALUE, Float.MIN_VALUE, Float.MIN_VALUE});
        em.add(track(features), new Smoother(model, track(features), features).smooth(), features, 1);

        Slds next = em.update(0.9, (repair, state) -> repairs.add(state + ": " + repair));
        assertThat(repairs).singleElement().asString().startsWith("0: its group keeps its old estimate");
        assertThat(next.states()).isEqualTo(model.states());
        assertThat(next.loadings()).isEqualTo(model.loadings());
    }

    private Slds iterate(Slds model, float[] features, double memory) {
        var em = new SldsEm(model, FLOOR);
        em.add(track(features), new Smoother(model, track(features), features).smooth(), features, 1);
        return em.update(memory, (repair, state) -> repairs.add(state + ": " + repair));
    }

    private static double likelihood(Slds model, float[] features) {
        return new Smoother(model, track(features), features).logLikelihood();
    }

    /** One state, entered anew every ten frames. */
    private static Track track(float[] features) {
        var entering = new boolean[features.length / 3];
        for (int frame = 0; frame < entering.length; frame += 10) {
            entering[frame] = true;
        }
        return new Track(new int[entering.length], entering, new int[entering.length]);
    }

    private static float[] sample(int frames, boolean resets, float first, float second) {
        var random = new Random(1);
        var features = new float[3 * frames];
        double last = 0;
        double beforeLast = 0;
        for (int frame = 0; frame < frames; frame++) {
            double hidden =
                    random.nextGaussian() + (resets && frame % 10 == 0 ? 2 : first * last + second * beforeLast);
            for (int axis = 0; axis < 3; axis++) {
                features[3 * frame + axis] = (float) random.nextGaussian(LOADING[axis] * hidden, 0.5);
            }
            beforeLast = last;
            last = hidden;
        }
        return features;
    }
}
