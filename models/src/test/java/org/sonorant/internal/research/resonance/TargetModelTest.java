package org.sonorant.internal.research.resonance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.acoustic.Dense;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.PathScore;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/** The model has one phone of two states. */
class TargetModelTest {
    private static final int FEATURES = 4;
    private static final int SIZE = 2;

    @Property(seed = "1", tries = 30)
    void aMixtureKeepsOneComponentThroughAllStatesOfAPhone(
            @ForAll @IntRange(min = 1, max = 3) int components, @ForAll long seed) {
        var random = new Random(seed);
        TargetModel model = model(Basis.linear(SIZE), components, 1, 0.6, random);
        int[] states = {0, 0, 1, 1, 1};
        float[] features = Dense.uniform(states.length * FEATURES, -2, 2, random);

        double density = IntStream.range(0, components)
                .mapToDouble(m -> regime(model, 0, m).weight()
                        * Math.exp(textbook(model, m, states, new int[states.length], features)))
                .sum();

        assertThat(score(model, states, features)).isCloseTo(Math.log(density), within(1e-3));
        assertThat(score(Dense.stored(model), states, features)).isCloseTo(Math.log(density), within(5e-3));
    }

    @Property(seed = "2", tries = 30)
    void switchingMapsAreSummedOverEverySequenceOfThem(@ForAll boolean remembers, @ForAll long seed) {
        var random = new Random(seed);
        TargetModel model = model(Basis.linear(SIZE), 2, 2, remembers ? 0.3 : 0, random);
        int[] states = {0, 1, 1};
        float[] features = Dense.uniform(states.length * FEATURES, -2, 2, random);

        double density = IntStream.range(0, 16)
                .mapToDouble(bits -> regime(model, 0, bits >> 3).weight()
                        * Math.exp(textbook(
                                model,
                                bits >> 3,
                                states,
                                new int[] {bits & 1, bits >> 1 & 1, bits >> 2 & 1},
                                features)))
                .sum();

        // Merging the maps' beliefs after each frame loses nothing only if they are then forgotten.
        assertThat(score(model, states, features)).isCloseTo(Math.log(density), within(remembers ? 0.02 : 1e-3));
    }

    @ParameterizedTest
    @CsvSource({"MLP, 3", "RBF, 4"})
    void curvedMapsFollowTheTextbookFilterAcrossPhones(Basis.Kind kind, int unitSize) {
        var random = new Random(3);
        TargetModel model =
                model(new Basis(kind, SIZE, Dense.uniform(5 * unitSize, 0.2, 1.5, random)), 1, 1, 0.6, random);
        int[] states = {0, 1, 1, 0, 0, 1};
        float[] features = Dense.uniform(states.length * FEATURES, -2, 2, random);

        assertThat(score(Dense.stored(model), states, features))
                .isCloseTo(textbook(model, 0, states, new int[states.length], features), within(5e-3));
    }

    @Test
    void aNewPhoneChoosesItsComponentAfresh() {
        var random = new Random(4);
        TargetModel model = model(Basis.linear(SIZE), 2, 1, 0, random);
        float[] features = Dense.uniform(4 * FEATURES, -2, 2, random);
        double first = score(model, new int[] {0, 1}, Arrays.copyOf(features, 2 * FEATURES));
        float[] otherStart = features.clone();
        otherStart[0] += 3;
        double otherFirst = score(model, new int[] {0, 1}, Arrays.copyOf(otherStart, 2 * FEATURES));
        int[] twice = {0, 1, 0, 1};

        assertThat(score(model, twice, features) - first)
                .isCloseTo(score(model, twice, otherStart) - otherFirst, within(1e-3));
    }

    @Test
    void mergedPathsHaveTheMomentsOfTheirMixture() {
        PathFilter filter = model(Basis.linear(SIZE), 1, 1, 0, new Random(5)).newFilter(false);
        float[] hidden = {1, 0, 0, 1, 0, 0, 1};

        filter.merge(hidden, 0, new float[] {1, 4, 0, 1, 0, 0, 5}, 0, 0.25f);

        assertThat(hidden).containsExactly(1, 1, 0, 4, 0, 0, 2);
    }

    private static double score(AcousticModel model, int[] states, float[] features) {
        var entering = new boolean[states.length];
        IntStream.range(1, states.length).forEach(time -> entering[time] = states[time] != states[time - 1]);
        return PathScore.of(model.newFilter(false), states, entering, features);
    }

    /** Ma's equations 2.30 to 2.36 in the features' dimensions, with a numerical Jacobian. */
    private static double textbook(TargetModel model, int component, int[] states, int[] maps, float[] features) {
        PhoneMatrices phone = model.phones().get(0);
        var timeConstant = Matrices.of(phone.timeConstants().get(component), SIZE, SIZE);
        DMatrixRMaj mean = Dense.mean(regime(model, states[0], component).initial(), 0);
        DMatrixRMaj covariance =
                Dense.covariance(regime(model, states[0], component).initial(), 0);
        double sum = 0;
        for (int time = 0; time < states.length; time++) {
            Regime regime = regime(model, states[time], component);
            if (time > 0) {
                mean = Dense.plus(Dense.times(timeConstant, mean), Dense.mean(regime.drive(), 0));
                covariance =
                        Dense.plus(Matrices.carried(timeConstant, covariance), Dense.covariance(regime.drive(), 0));
            }
            Mixture noise = regime.noises().get(maps[time]);
            var map = Matrices.of(
                    phone.maps().get(component).get(maps[time]),
                    FEATURES,
                    phone.basis().units());
            var jacobian = Dense.times(map, slopes(phone.basis(), mean));
            var expected = Dense.plus(Dense.times(map, layer(phone.basis(), mean)), Dense.mean(noise, 0));
            var innovation = Dense.plus(Matrices.carried(jacobian, covariance), Dense.covariance(noise, 0));
            float[] frame = Arrays.copyOfRange(features, time * FEATURES, (time + 1) * FEATURES);
            sum += Math.log(noise.weights()[0]) + Dense.logDensity(frame, expected, innovation);
            var gain = Dense.times(
                    CommonOps_DDRM.multTransB(covariance, jacobian, null), new Cholesky(innovation).inverse());
            CommonOps_DDRM.multAdd(
                    gain, CommonOps_DDRM.subtract(Matrices.column(frame, 0, FEATURES), expected, null), mean);
            CommonOps_DDRM.subtractEquals(covariance, Matrices.carried(gain, innovation));
        }
        return sum;
    }

    private static DMatrixRMaj slopes(Basis basis, DMatrixRMaj point) {
        var slopes = new DMatrixRMaj(basis.units(), SIZE);
        for (int axis = 0; axis < SIZE; axis++) {
            var moved = point.copy();
            moved.add(axis, 0, 1e-6);
            CommonOps_DDRM.insert(
                    CommonOps_DDRM.add(1e6, layer(basis, moved), -1e6, layer(basis, point), null), slopes, 0, axis);
        }
        return slopes;
    }

    private static DMatrixRMaj layer(Basis basis, DMatrixRMaj point) {
        var values = new DMatrixRMaj(basis.units(), 1);
        basis.evaluate(point.data, values.data, new double[basis.units() * SIZE]);
        return values;
    }

    private static Regime regime(TargetModel model, int state, int component) {
        return model.states().get(state).regimes().get(component);
    }

    private static TargetModel model(Basis basis, int components, int maps, double memory, Random random) {
        var phone = new PhoneMatrices(
                basis,
                list(
                        components,
                        () -> Matrices.floats(random.doubles(SIZE * SIZE, -1, 1)
                                .map(value -> memory * value)
                                .toArray())),
                list(components, () -> list(maps, () -> Dense.uniform(FEATURES * basis.units(), -1, 1, random))));
        Supplier<Regime> regime = () -> new Regime(
                1f / components,
                Dense.mixture(1, SIZE, random),
                Dense.mixture(1, SIZE, random),
                list(
                        maps,
                        () -> new Mixture(
                                new float[] {1f / maps},
                                Dense.uniform(FEATURES, -1, 1, random),
                                Dense.uniform(FEATURES, 0.5, 2, random))));
        return new TargetModel(
                Fahmm.diagonal(Collections.nCopies(2, FahmmState.diagonal(Mixture.standard(FEATURES), 0.5f))),
                List.of(phone),
                List.of(
                        new TargetModel.State(0, true, list(components, regime)),
                        new TargetModel.State(0, false, list(components, regime))));
    }

    private static <T> List<T> list(int count, Supplier<T> item) {
        return Stream.generate(item).limit(count).toList();
    }
}
