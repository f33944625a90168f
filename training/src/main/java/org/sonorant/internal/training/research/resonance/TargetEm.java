package org.sonorant.internal.training.research.resonance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.sonorant.internal.acoustic.LogDomain;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Belief;
import org.sonorant.internal.acoustic.slds.StateSystem;
import org.sonorant.internal.research.resonance.Basis;
import org.sonorant.internal.research.resonance.PhoneMatrices;
import org.sonorant.internal.research.resonance.Regime;
import org.sonorant.internal.research.resonance.TargetModel;
import org.sonorant.internal.training.estimation.Regression;
import org.sonorant.internal.training.estimation.RegressionSums;

/**
 * The M step of Ma's models, as regressions (Ma 2000, sections 2.3.3, 3.4.4 and 4.3.4). The moments of a curved map's
 * hidden layer are those of its tangent, as in the filter.
 */
final class TargetEm {
    // A component that few tokens take is drawn towards its state's own variances, as if by so many frames.
    private static final double PRIOR_FRAMES = 20;
    // Keeps W small where units are nearly alike.
    private static final double UNIT_JITTER = 1e-4;
    private static final int SAMPLE_EVERY = 5;
    private static final int MOST_SAMPLES = 4000;

    /** The sums of one component of one state. */
    private static final class Sums {
        double tokens;
        final Regression initial;
        final Regression drive;
        final List<Regression> maps;

        Sums(Regime regime, Basis basis) {
            initial = new Regression(0, regime.initial());
            drive = new Regression(basis.inputs(), regime.drive());
            maps = regime.noises().stream()
                    .map(noise -> new Regression(basis.units(), noise))
                    .toList();
        }
    }

    private record Seen(int state, double[] point, double[] frame) {}

    private final TargetModel model;
    private final List<List<Sums>> sums;
    private final List<List<Seen>> samples;
    private double logLikelihood;
    private double frames;

    TargetEm(TargetModel model) {
        this.model = model;
        sums = model.states().stream()
                .map(state -> state.regimes().stream()
                        .map(regime -> new Sums(
                                regime, model.phones().get(state.phone()).basis()))
                        .toList())
                .toList();
        samples = Stream.<List<Seen>>generate(ArrayList::new)
                .limit(model.phones().size())
                .toList();
    }

    double natsAFrame() {
        return logLikelihood / frames;
    }

    void add(Strand strand, float[] features) {
        Token token = strand.token();
        Basis basis = model.phones().get(token.phone()).basis();
        double weight = strand.weight();
        logLikelihood += weight * strand.logLikelihood();
        frames += weight * token.frames();
        for (int i = 0; i < token.frames(); i++) {
            int time = token.firstFrame() + i;
            Sums own = sums.get(token.states()[i]).get(strand.component());
            Belief belief = strand.beliefs()[i + 1];
            own.tokens += i == 0 || token.states()[i] != token.states()[i - 1] ? weight : 0;
            own.initial.of(0).addAlone(weight, belief);
            if (time > 0) {
                own.drive.of(0).addJoint(weight, strand.beliefs()[i], belief, strand.withPrevious()[i]);
            }
            double[] frame = Matrices.doubles(features, time * model.dimension(), model.dimension());
            Belief layer = hiddenLayer(basis, belief);
            for (int map = 0; map < model.maps(); map++) {
                RegressionSums seen = own.maps.get(map).of(0);
                seen.addMeans(weight * strand.mapShares()[i][map], layer.mean().data, frame);
                seen.addInputSpread(weight * strand.mapShares()[i][map], layer.covariance());
            }
            if (basis.kind() == Basis.Kind.MLP
                    && time % SAMPLE_EVERY == 0
                    && samples.get(token.phone()).size() < MOST_SAMPLES) {
                samples.get(token.phone()).add(new Seen(token.states()[i], belief.mean().data, frame));
            }
        }
    }

    TargetModel update(double memory, float[] floor) {
        sums.forEach(state -> state.forEach(own -> Stream.concat(Stream.of(own.initial, own.drive), own.maps.stream())
                .forEach(Regression::finish)));
        List<PhoneMatrices> solved = IntStream.range(0, model.phones().size())
                .mapToObj(phone -> solve(phone, memory))
                .toList();
        List<TargetModel.State> states = IntStream.range(0, model.stateCount())
                .mapToObj(state -> updateState(state, solved, floor))
                .toList();
        List<PhoneMatrices> phones = IntStream.range(0, solved.size())
                .parallel()
                .mapToObj(phone -> withBetterBasis(solved.get(phone), samples.get(phone), states))
                .toList();
        return new TargetModel(model.outline(), phones, states);
    }

    private static Belief hiddenLayer(Basis basis, Belief hidden) {
        if (basis.kind() == Basis.Kind.LINEAR) {
            return hidden;
        }
        DMatrixRMaj values = new DMatrixRMaj(basis.units(), 1);
        DMatrixRMaj slopes = new DMatrixRMaj(basis.units(), basis.inputs());
        basis.evaluate(hidden.mean().data, values.data, slopes.data);
        DMatrixRMaj covariance = Matrices.carried(slopes, hidden.covariance());
        for (int unit = 0; unit < basis.units(); unit++) {
            covariance.add(unit, unit, UNIT_JITTER);
        }
        return new Belief(values, covariance);
    }

    private PhoneMatrices solve(int phone, double memory) {
        PhoneMatrices old = model.phones().get(phone);
        List<float[]> timeConstants = new ArrayList<>();
        List<List<float[]>> maps = new ArrayList<>();
        for (int component = 0; component < model.components(); component++) {
            List<Sums> members = membersOf(phone, component);
            float[] timeConstant = Regression.solve(
                    old.timeConstants().get(component),
                    model.hiddenSize(),
                    members.stream().map(own -> own.drive).toList());
            float scale = (float) Math.min(1, memory / StateSystem.spectralRadius(timeConstant, model.hiddenSize()));
            for (int i = 0; i < timeConstant.length; i++) {
                timeConstant[i] *= scale;
            }
            timeConstants.add(timeConstant);
            List<float[]> oldMaps = old.maps().get(component);
            maps.add(IntStream.range(0, model.maps())
                    .mapToObj(map -> Regression.solve(
                            oldMaps.get(map),
                            old.basis().units(),
                            members.stream().map(own -> own.maps.get(map)).toList()))
                    .toList());
        }
        return new PhoneMatrices(old.basis(), timeConstants, maps);
    }

    private List<Sums> membersOf(int phone, int component) {
        return IntStream.range(0, model.stateCount())
                .filter(state -> model.states().get(state).phone() == phone)
                .mapToObj(state -> sums.get(state).get(component))
                .toList();
    }

    private TargetModel.State updateState(int index, List<PhoneMatrices> phones, float[] floor) {
        TargetModel.State state = model.states().get(index);
        PhoneMatrices phone = phones.get(state.phone());
        float[] prior = model.outline().gaussianOf(index).variances();
        double[] weights = shares(sums.get(index).stream().mapToDouble(own -> own.tokens));
        List<Regime> regimes = new ArrayList<>();
        for (int component = 0; component < weights.length; component++) {
            Sums own = sums.get(index).get(component);
            List<float[]> maps = phone.maps().get(component);
            double[] mapWeights =
                    shares(own.maps.stream().mapToDouble(map -> map.of(0).count()));
            regimes.add(new Regime(
                    (float) weights[component],
                    own.initial.factorResiduals(new float[0]),
                    own.drive.factorResiduals(phone.timeConstants().get(component)),
                    IntStream.range(0, maps.size())
                            .mapToObj(map -> smoothed(
                                    own.maps.get(map).residuals(maps.get(map), floor),
                                    own.maps.get(map).of(0).count(),
                                    prior,
                                    mapWeights[map]))
                            .toList()));
        }
        return new TargetModel.State(state.phone(), state.opensPhone(), regimes);
    }

    /** Only a model with one map a phone has sigmoids. */
    private static PhoneMatrices withBetterBasis(
            PhoneMatrices phone, List<Seen> samples, List<TargetModel.State> states) {
        if (samples.isEmpty()) {
            return phone;
        }
        List<Bases.Sample> wanted = samples.stream()
                .map(seen -> {
                    Mixture noise =
                            states.get(seen.state()).regimes().get(0).noises().get(0);
                    double[] offsets = new double[seen.frame().length];
                    Arrays.setAll(offsets, axis -> seen.frame()[axis] - noise.means()[axis]);
                    return new Bases.Sample(seen.point(), offsets, noise.variances());
                })
                .toList();
        return new PhoneMatrices(
                Bases.descend(phone.basis(), phone.maps().get(0).get(0), wanted), phone.timeConstants(), phone.maps());
    }

    private static Mixture smoothed(Mixture noise, double count, float[] prior, double weight) {
        float[] variances = noise.variances().clone();
        for (int axis = 0; axis < variances.length; axis++) {
            variances[axis] += (float) (PRIOR_FRAMES / (PRIOR_FRAMES + count) * (prior[axis] - variances[axis]));
        }
        return new Mixture(new float[] {(float) weight}, noise.means(), variances);
    }

    /** Each gets half a count more, so that none is ruled out. */
    private static double[] shares(DoubleStream counts) {
        double[] shares = counts.map(count -> count + 0.5).toArray();
        LogDomain.rescale(shares);
        return shares;
    }
}
