package org.sonorant.internal.acoustic.slds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Smoother.Track;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.kernel.Kernels;

class SldsTest {
    private static final int DIMENSION = 3;
    private static final int FRAMES = 6;

    @Property(seed = "1", tries = 40)
    void filterAndSmootherEqualTheStackedJointGaussian(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int order, @ForAll boolean resets) {
        var random = new Random(seed);
        Slds model = model(2, order, resets, 2, random);
        Track track = track(
                random.ints(FRAMES, 0, 2).toArray(), random.ints(FRAMES, 0, 2).toArray());
        float[] features = uniform(FRAMES * DIMENSION, -2, 2, random);
        var joint = new JointGaussian(model, track, features);

        var smoother = new Smoother(model, track, features);
        assertThat(smoother.logLikelihood()).isCloseTo(joint.logLikelihood, within(1e-8));
        var smoothed = smoother.smooth();
        for (int frame = 0; frame < FRAMES; frame++) {
            Belief belief = smoothed.beliefs()[frame];
            assertThat(belief.mean().get(1)).isCloseTo(joint.mean(frame, 1), within(1e-8));
            assertThat(belief.covariance().get(0, 1)).isCloseTo(joint.covariance(frame, 0, frame, 1), within(1e-8));
            if (frame > 0) {
                assertThat(smoothed.withPrevious()[frame].get(0, 1))
                        .isCloseTo(joint.covariance(frame, 0, frame - 1, 1), within(1e-8));
            }
        }
    }

    @Property(seed = "2", tries = 20)
    void exactPathFilterEqualsTheStackedJointGaussian(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int order, @ForAll boolean resets) {
        var random = new Random(seed);
        Slds model = model(2, order, resets, 1, random);
        Track track = track(random.ints(FRAMES, 0, 2).toArray(), new int[FRAMES]);
        float[] features = uniform(FRAMES * DIMENSION, -2, 2, random);
        assertThat(Arrays.stream(scores(model.newFilter(true), track, features)).sum())
                .isCloseTo(new JointGaussian(model, track, features).logLikelihood, within(1e-4));
    }

    @Property(seed = "3", tries = 30)
    void steadyFilterIsExactAtTheStartAndOnceSettled(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int factors,
            @ForAll @IntRange(min = 1, max = 2) int order) {
        var random = new Random(seed);
        Slds model = model(factors, order, false, 1, random);
        Track track = track(new int[40], new int[40]);
        float[] features = uniform(40 * DIMENSION, -2, 2, random);
        double[] exact = scores(model.newFilter(true), track, features);
        for (var kernel : List.of(Kernels.plain(), Kernels.best())) {
            double[] steady = scores(model.newSteadyFilter(kernel), track, features);
            assertThat(steady[0]).isCloseTo(exact[0], within(1e-3));
            assertThat(steady[39]).isCloseTo(exact[39], within(5e-3));
        }
    }

    @Property(seed = "7", tries = 30)
    void steadyFilterCorrectsAsTheLikeliestComponentDoes(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 13) int factors,
            @ForAll @IntRange(min = 1, max = 2) int order) {
        var random = new Random(seed);
        Slds model = model(factors, order, false, 11, random);
        float[] frame = uniform(DIMENSION, -2, 2, random);
        double[] expected = IntStream.range(0, 11)
                .mapToObj(component -> new Smoother(model, track(new int[1], new int[] {component}), frame))
                .max(Comparator.comparingDouble(Smoother::logLikelihood))
                .orElseThrow()
                .smooth()
                .beliefs()[0]
                .mean()
                .data;
        for (var kernel : List.of(Kernels.plain(), Kernels.best())) {
            PathFilter filter = model.newSteadyFilter(kernel);
            var hidden = new float[filter.size()];
            filter.begin(frame, 0);
            filter.predict(0, true, hidden, PathFilter.NO_PAST, hidden, 0);
            filter.logLikelihood(0, hidden, 0);
            filter.correct(0, hidden, 0);
            assertThat(IntStream.range(0, expected.length)
                            .mapToDouble(axis -> hidden[axis])
                            .toArray())
                    .containsExactly(expected, within(1e-4));
        }
    }

    @Test
    void steadyFilterPredictsEachPathFromItsOwnPast() {
        var random = new Random(8);
        Slds model = model(3, 1, false, 1, random);
        PathFilter filter = model.newFilter(false);
        var hidden = new float[filter.size()];
        float[][] pasts = {uniform(8, -1, 1, random), uniform(8, -1, 1, random)};
        for (int step = 0; step < 200; step++) {
            if (step % 10 == 0) {
                System.arraycopy(uniform(8, -1, 1, random), 0, pasts[0], 0, 8);
                filter.begin(new float[DIMENSION], 0);
            }
            int state = random.nextInt(2);
            float[] past = pasts[random.nextInt(2)];
            int at = 4 * random.nextInt(2);
            filter.predict(state, true, past, at, hidden, 0);
            float[] row = model.transitions().get(state);
            float carried = row[0] * past[at] + row[1] * past[at + 1] + row[2] * past[at + 2];
            assertThat(hidden[0])
                    .isCloseTo(carried + model.states().get(state).drive().mean(0, 0), within(1e-5f));
        }
    }

    @Test
    void exactFilterRestartsAPathWhoseCovarianceIsSingular() {
        PathFilter filter = model(2, 1, false, 3, new Random(9)).newFilter(true);
        var fresh = new float[filter.size()];
        var flat = new float[filter.size()];
        filter.begin(new float[] {1, 0, -1}, 0);
        filter.predict(1, true, flat, PathFilter.NO_PAST, fresh, 0);
        float expected = filter.logLikelihood(1, fresh, 0);
        filter.correct(1, fresh, 0);

        assertThat(filter.logLikelihood(1, flat, 0)).isEqualTo(expected);
        filter.correct(1, flat, 0);
        assertThat(flat).containsExactly(fresh);
    }

    @Test
    void steadyFilterSumsOverNoiseComponents() {
        var random = new Random(4);
        Slds model = model(3, 1, true, 19, random);
        Track track = track(new int[] {0, 1, 0, 1}, new int[4]);
        float[] features = uniform(4 * DIMENSION, -2, 2, random);
        assertThat(scores(model.newFilter(false), track, features))
                .containsExactly(scores(model.newFilter(true), track, features), within(1e-3));
    }

    @Test
    void exactFilterIsAsGoodAfterHoursAsAtFirst() {
        var random = new Random(5);
        Slds model = model(2, 2, false, 1, random);
        int period = 50;
        int frames = 2 * 3600 * 100;
        float[] cycle = uniform(period * DIMENSION, -20, 20, random);
        var features = new float[frames * DIMENSION];
        for (int i = 0; i < features.length; i++) {
            features[i] = cycle[i % cycle.length];
        }
        int[] states = IntStream.range(0, frames).map(frame -> frame / 5 % 2).toArray();
        double[] scores = scores(model.newFilter(true), track(states, new int[frames]), features);
        assertThat(scores[frames - 1]).isCloseTo(scores[2 * period - 1], within(1e-3));
    }

    @Test
    void storedModelScoresAlike() throws IOException {
        var random = new Random(6);
        Slds model = model(2, 2, true, 3, random);
        var format = new FileFormat("TEST", 1);
        Slds copy = format.decode("copy", format.encode(model::writeTo), Slds::readFrom);
        Track track = track(new int[] {0, 0, 1, 1, 1}, new int[5]);
        float[] features = uniform(5 * DIMENSION, -2, 2, random);
        assertThat(scores(copy.newFilter(true), track, features))
                .containsExactly(scores(model.newFilter(true), track, features), within(1e-3));
    }

    /** Writes every hidden state and frame as a linear map of independent standard normals, and conditions at once. */
    private static final class JointGaussian {
        final double logLikelihood;
        private final int factors;
        private final DMatrixRMaj mean;
        private final DMatrixRMaj covariance;

        JointGaussian(Slds model, Track track, float[] features) {
            factors = model.factorCount();
            // Column 0 is the constant term.
            int columns = 1 + FRAMES * (model.hiddenSize() + DIMENSION);
            var hidden = new DMatrixRMaj(FRAMES * factors, columns);
            var seen = new DMatrixRMaj(FRAMES * DIMENSION, columns);
            var stack = new double[model.hiddenSize()][columns];
            int column = 1;
            double logWeights = 0;
            for (int frame = 0; frame < FRAMES; frame++) {
                SldsState state = model.states().get(track.states()[frame]);
                boolean fresh = frame == 0 || (model.resets() && track.entering()[frame]);
                var next = new double[stack.length][columns];
                for (int row = 0; row < next.length; row++) {
                    if (fresh || row < factors) {
                        Mixture source = fresh ? state.initial() : state.drive();
                        next[row][0] = source.mean(0, row % factors);
                        next[row][column++] = Math.sqrt(source.variance(0, row % factors));
                    } else {
                        next[row] = stack[row - factors];
                    }
                    for (int past = 0; !fresh && row < factors && past < stack.length; past++) {
                        for (int i = 0; i < columns; i++) {
                            next[row][i] +=
                                    model.transitions().get(state.group())[row * stack.length + past] * stack[past][i];
                        }
                    }
                }
                stack = next;
                int component = track.components()[frame];
                logWeights += Math.log(state.noise().weights()[component]);
                for (int axis = 0; axis < DIMENSION; axis++) {
                    int row = frame * DIMENSION + axis;
                    seen.set(row, 0, (double) state.noise().mean(component, axis) - features[row]);
                    seen.set(row, column++, Math.sqrt(state.noise().variance(component, axis)));
                    for (int i = 0; i < factors * columns; i++) {
                        double value = stack[i / columns][i % columns];
                        hidden.set(frame * factors + i / columns, i % columns, value);
                        seen.add(
                                row,
                                i % columns,
                                model.loadings().get(state.group())[axis * factors + i / columns] * value);
                    }
                }
            }
            var miss = CommonOps_DDRM.extractColumn(seen, 0, null);
            mean = CommonOps_DDRM.extractColumn(hidden, 0, null);
            seen = CommonOps_DDRM.extract(seen, 0, seen.numRows, 1, columns);
            hidden = CommonOps_DDRM.extract(hidden, 0, hidden.numRows, 1, columns);
            var precision = CommonOps_DDRM.multTransB(seen, seen, null);
            double determinant = CommonOps_DDRM.det(precision);
            CommonOps_DDRM.invert(precision);
            double distance = CommonOps_DDRM.dot(miss, CommonOps_DDRM.mult(precision, miss, null));
            logLikelihood = logWeights - (distance + Math.log(determinant) + miss.numRows * Math.log(2 * Math.PI)) / 2;
            var cross = CommonOps_DDRM.multTransB(hidden, seen, null);
            var gain = CommonOps_DDRM.mult(cross, precision, null);
            CommonOps_DDRM.multAdd(-1, gain, miss, mean);
            covariance = CommonOps_DDRM.multTransB(hidden, hidden, null);
            CommonOps_DDRM.multAddTransB(-1, gain, cross, covariance);
        }

        double mean(int frame, int factor) {
            return mean.get(frame * factors + factor);
        }

        double covariance(int frame, int factor, int otherFrame, int otherFactor) {
            return covariance.get(frame * factors + factor, otherFrame * factors + otherFactor);
        }
    }

    private static double[] scores(PathFilter filter, Track track, float[] features) {
        var scores = new double[track.states().length];
        var past = new float[0];
        for (int frame = 0; frame < scores.length; frame++) {
            int state = track.states()[frame];
            var hidden = new float[filter.size()];
            filter.begin(features, frame * DIMENSION);
            filter.predict(state, track.entering()[frame], past, frame == 0 ? PathFilter.NO_PAST : 0, hidden, 0);
            scores[frame] = filter.logLikelihood(state, hidden, 0);
            filter.correct(state, hidden, 0);
            past = hidden;
        }
        return scores;
    }

    private static Track track(int[] states, int[] components) {
        var entering = new boolean[states.length];
        for (int frame = 0; frame < states.length; frame++) {
            entering[frame] = frame == 0 || states[frame] != states[frame - 1];
        }
        return new Track(states, entering, components);
    }

    private static Slds model(int factors, int order, boolean resets, int components, Random random) {
        float strength = (float) (0.8 / order / Math.sqrt(factors));
        List<Integer> both = List.of(0, 1);
        return new Slds(
                resets,
                both.stream()
                        .map(group -> uniform(DIMENSION * factors, -1, 1, random))
                        .toList(),
                both.stream()
                        .map(group -> uniform(order * factors * factors, -strength, strength, random))
                        .toList(),
                both.stream()
                        .map(group -> new SldsState(
                                mixture(1, factors, random),
                                mixture(1, factors, random),
                                mixture(components, DIMENSION, random),
                                group,
                                0.5f))
                        .toList());
    }

    private static Mixture mixture(int size, int dimension, Random random) {
        var weights = new float[size];
        Arrays.fill(weights, 1f / size);
        return new Mixture(
                weights, uniform(size * dimension, -1, 1, random), uniform(size * dimension, 0.3f, 2, random));
    }

    private static float[] uniform(int count, float low, float high, Random random) {
        var values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(low, high);
        }
        return values;
    }
}
