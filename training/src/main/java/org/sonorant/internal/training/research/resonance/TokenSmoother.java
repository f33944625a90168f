package org.sonorant.internal.training.research.resonance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.acoustic.LogDomain;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.slds.Belief;
import org.sonorant.internal.research.resonance.ExtendedKalman;
import org.sonorant.internal.research.resonance.Regime;
import org.sonorant.internal.research.resonance.SwitchingStep;
import org.sonorant.internal.research.resonance.TargetModel;

/**
 * The E step for one clip (Ma 2000, sections 2.3.4, 3.4.5 and 4.3.5). Each component filters and smooths each token. Between
 * tokens the components' beliefs are merged, forwards and backwards, which is exact for one component.
 */
final class TokenSmoother {
    private static final double NEGLIGIBLE = 1e-3;

    /** A strand as the filter left it, with what it expected of each frame. */
    private record Filtered(Belief[] beliefs, Belief[] predicted, double[][] mapShares, double logJoint) {}

    private record Pass(Token token, List<Filtered> components, double[] weights, double logLikelihood) {}

    private final TargetModel model;
    private final float[] features;
    private final ExtendedKalman kalman;
    private final SwitchingStep step;
    private final double[] terms;

    TokenSmoother(TargetModel model, float[] features) {
        this.model = model;
        this.features = features;
        kalman = new ExtendedKalman(model);
        step = new SwitchingStep(model, kalman);
        terms = new double[model.maps() * (1 + model.mostUnits())];
    }

    List<Strand> smooth(List<Token> tokens) {
        Deque<Pass> passes = new ArrayDeque<>();
        float[] carried = new float[kalman.beliefSize()];
        tokens.forEach(token -> passes.push(filter(token, carried)));
        List<Strand> strands = new ArrayList<>();
        Optional<Belief> ending = Optional.empty();
        for (Pass pass : passes) {
            Optional<Belief> before = Optional.empty();
            double total = 0;
            for (int component = 0; component < model.components(); component++) {
                if (pass.weights()[component] > NEGLIGIBLE) {
                    Strand strand = smooth(pass, component, ending);
                    strands.add(strand);
                    total += strand.weight();
                    before = Optional.of(before.orElse(strand.beliefs()[0])
                            .mergedWith(strand.beliefs()[0], strand.weight() / total));
                }
            }
            ending = before;
        }
        return strands;
    }

    /** Moves the carried belief from the frame before a token to its last. */
    private Pass filter(Token token, float[] carried) {
        float[][] beliefs = new float[model.components()][];
        Arrays.setAll(beliefs, component -> carried.clone());
        List<Filtered> components = IntStream.range(0, beliefs.length)
                .mapToObj(component -> filter(token, component, beliefs[component]))
                .toList();
        double[] weights = components.stream().mapToDouble(Filtered::logJoint).toArray();
        double logLikelihood = LogDomain.normalise(weights);
        double total = 0;
        for (int component = 0; component < weights.length; component++) {
            total += weights[component];
            if (total > 0) {
                kalman.blend(carried, 0, beliefs[component], 0, (float) (weights[component] / total));
            }
        }
        return new Pass(token, components, weights, logLikelihood);
    }

    private Filtered filter(Token token, int component, float[] belief) {
        int size = model.hiddenSize();
        Belief[] beliefs = new Belief[token.frames() + 1];
        Belief[] predicted = new Belief[token.frames()];
        double[][] mapShares = new double[token.frames()][model.maps()];
        float[] prediction = new float[belief.length];
        beliefs[0] = Belief.at(belief, 0, size);
        double logJoint = Math.log(
                model.states().get(token.states()[0]).regimes().get(component).weight());
        for (int i = 0; i < token.frames(); i++) {
            int state = token.states()[i];
            int frame = token.firstFrame() + i;
            Regime regime = model.states().get(state).regimes().get(component);
            if (frame == 0) {
                kalman.start(regime.initial(), prediction, 0);
            } else {
                kalman.predict(model.timeConstant(state, component), regime.drive(), belief, 0, prediction, 0);
            }
            model.frameTerms(state, component, features, frame * model.dimension(), terms, 0);
            logJoint += step.correct(model.observations(state, component), terms, 0, prediction, 0, belief, 0);
            Arrays.setAll(mapShares[i], step::posterior);
            predicted[i] = Belief.at(prediction, 0, size);
            beliefs[i + 1] = Belief.at(belief, 0, size);
        }
        return new Filtered(beliefs, predicted, mapShares, logJoint);
    }

    private Strand smooth(Pass pass, int component, Optional<Belief> ending) {
        Token token = pass.token();
        Filtered filtered = pass.components().get(component);
        int size = model.hiddenSize();
        DMatrixRMaj timeConstant = Matrices.of(model.timeConstant(token.states()[0], component), size, size);
        Belief[] beliefs = filtered.beliefs().clone();
        ending.ifPresent(belief -> beliefs[token.frames()] = belief);
        DMatrixRMaj[] withPrevious = new DMatrixRMaj[token.frames()];
        for (int i = token.frames() - 1; i >= 0; i--) {
            Belief expected = filtered.predicted()[i];
            DMatrixRMaj gain = CommonOps_DDRM.mult(
                    CommonOps_DDRM.multTransB(beliefs[i].covariance(), timeConstant, null),
                    new Cholesky(expected.covariance()).inverse(),
                    null);
            withPrevious[i] = CommonOps_DDRM.multTransB(beliefs[i + 1].covariance(), gain, null);
            beliefs[i] = beliefs[i].revised(gain, expected, beliefs[i + 1]);
        }
        return new Strand(
                token,
                component,
                pass.weights()[component],
                beliefs,
                withPrevious,
                filtered.mapShares(),
                pass.logLikelihood());
    }
}
