package org.sonorant.internal.training.research.precision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.internal.training.family.slds.TrackedClip;

/** Feature 0 of the noise follows feature 2 in the first state, and opposes it in the second. */
class PrecisionEmTest {
    private static final double[] LOADING = {1, -1, 0.5, 1};
    private static final double MEMORY = 0.9;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"FULL, -0.8", "PARTIAL, -0.8", "TIED, 0.8"})
    void neverLowersTheLikelihoodAndRecoversTheLinks(FactoredPrecision.Form form, double secondLink) {
        List<TrackedClip> clips = List.of(sample(0, 0.8), sample(1, secondLink));
        var settings =
                new FactoredPrecision(new Dynamics(false, 1, 0.99, true, Dynamics.Realignment.NONE, 1), form, 1.0 / 6);
        var em = new PrecisionEm(start(), clips, settings);
        double before = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < 15; iteration++) {
            double nats = em.iterate();
            assertThat(nats).isGreaterThan(before - 1e-4);
            before = nats;
        }

        List<float[]> matrices = em.model().transforms().matrices();
        assertThat(matrices).hasSize(form == FactoredPrecision.Form.TIED ? 1 : 2);
        assertThat(matrices.get(0)).containsExactly(triangle(0.8), within(0.1f));
        assertThat(matrices.get(matrices.size() - 1)).containsExactly(triangle(secondLink), within(0.1f));
        long links = em.model().freeParameters() - em.model().inner().freeParameters();
        assertThat(links).isEqualTo(matrices.size() * (form == FactoredPrecision.Form.PARTIAL ? 1L : 6L));
    }

    @Test
    void mutualInformationFindsADependenceWithoutCorrelation() {
        List<float[]> errors = random.doubles(2000, -1, 1)
                .mapToObj(value -> new float[] {random.nextFloat(), (float) value, (float) (value * value)})
                .toList();

        assertThat(Dependencies.strongest(errors, 3, 1.0 / 3).stream()).containsExactly(5);
    }

    private static float[] triangle(double link) {
        return new float[] {1, 0, (float) -link, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    }

    private static Slds start() {
        Mixture drive = Mixture.single(new double[1], new double[] {1 - MEMORY * MEMORY});
        return new Slds(
                false,
                Collections.nCopies(2, Matrices.floats(LOADING)),
                Collections.nCopies(2, new float[] {(float) MEMORY}),
                IntStream.range(0, 2)
                        .mapToObj(group -> new SldsState(Mixture.standard(1), drive, Mixture.standard(4), group, 0.5f))
                        .toList());
    }

    private TrackedClip sample(int state, double link) {
        var states = new int[3000];
        Arrays.fill(states, state);
        var features = new float[4 * states.length];
        double hidden = 0;
        for (int at = 0; at < features.length; at += 4) {
            hidden = random.nextGaussian(MEMORY * hidden, Math.sqrt(1 - MEMORY * MEMORY));
            double[] noise =
                    DoubleStream.generate(random::nextGaussian).limit(4).toArray();
            noise[0] += link * noise[2];
            for (int axis = 0; axis < 4; axis++) {
                features[at + axis] = (float) (noise[axis] + LOADING[axis] * hidden);
            }
        }
        return new TrackedClip(
                "", () -> features, new Smoother.Track(states, new boolean[states.length], new int[states.length]));
    }
}
