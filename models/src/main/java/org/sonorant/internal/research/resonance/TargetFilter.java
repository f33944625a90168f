package org.sonorant.internal.research.resonance;

import java.util.Arrays;
import org.sonorant.internal.acoustic.LogDomain;
import org.sonorant.internal.acoustic.PathFilter;

/**
 * A path carries a weight and a belief for each component. They run side by side through a phone, so that none of its
 * frames can change component (Ma 2000, equation 3.57), and the next phone starts from their merge.
 */
final class TargetFilter implements PathFilter {
    private static final int UNKNOWN = -1;

    private final TargetModel model;
    private final ExtendedKalman kalman;
    private final SwitchingStep step;
    private final int components;
    private final int stride;
    private final float[] frame;
    private final float[] merged;
    private final float[] corrected;
    private final double[] weights;
    private final int termsPerComponent;
    private final int[] termsAt;
    private double[] terms = new double[1 << 12];
    private int termCount;

    TargetFilter(TargetModel model) {
        this.model = model;
        kalman = new ExtendedKalman(model);
        step = new SwitchingStep(model, kalman);
        components = model.components();
        stride = 1 + kalman.beliefSize();
        frame = new float[model.dimension()];
        merged = new float[kalman.beliefSize()];
        corrected = new float[components * stride];
        weights = new double[components];
        termsPerComponent = model.maps() * (1 + model.mostUnits());
        termsAt = new int[model.stateCount()];
    }

    @Override
    public int size() {
        return corrected.length;
    }

    @Override
    public void begin(float[] features, int offset) {
        System.arraycopy(features, offset, frame, 0, frame.length);
        Arrays.fill(termsAt, UNKNOWN);
        termCount = 0;
    }

    @Override
    public void predict(int index, boolean entering, float[] past, int pastAt, float[] hidden, int at) {
        TargetModel.State state = model.states().get(index);
        boolean chooses = pastAt == NO_PAST || (entering && state.opensPhone());
        if (chooses && pastAt != NO_PAST) {
            mergeComponents(past, pastAt);
        }
        for (int component = 0, own = 0; component < components; component++, own += stride) {
            Regime regime = state.regimes().get(component);
            hidden[at + own] = chooses ? regime.weight() : past[pastAt + own];
            if (pastAt == NO_PAST) {
                kalman.start(regime.initial(), hidden, at + own + 1);
            } else {
                kalman.predict(
                        model.timeConstant(index, component),
                        regime.drive(),
                        chooses ? merged : past,
                        chooses ? 0 : pastAt + own + 1,
                        hidden,
                        at + own + 1);
            }
        }
    }

    @Override
    public float logLikelihood(int state, float[] hidden, int at) {
        int shared = sharedTerms(state);
        for (int component = 0, own = 0; component < components; component++, own += stride) {
            weights[component] = Math.log(hidden[at + own])
                    + step.correct(
                            model.observations(state, component),
                            terms,
                            shared + component * termsPerComponent,
                            hidden,
                            at + own + 1,
                            corrected,
                            own + 1);
        }
        return (float) LogDomain.normalise(weights);
    }

    @Override
    public void correct(int state, float[] hidden, int at) {
        for (int component = 0; component < components; component++) {
            corrected[component * stride] = (float) weights[component];
        }
        System.arraycopy(corrected, 0, hidden, at, corrected.length);
    }

    @Override
    public void merge(float[] hidden, int at, float[] other, int otherAt, float share) {
        for (int own = 0; own < size(); own += stride) {
            float added = share * other[otherAt + own];
            hidden[at + own] = (1 - share) * hidden[at + own] + added;
            if (added > 0) {
                kalman.blend(hidden, at + own + 1, other, otherAt + own + 1, added / hidden[at + own]);
            }
        }
    }

    @Override
    public float distance(float[] hidden, int at, float[] other, int otherAt) {
        float gap = 0;
        float length = Float.MIN_NORMAL;
        for (int axis = 0; axis < model.hiddenSize(); axis++) {
            float own = mean(hidden, at, axis);
            float difference = own - mean(other, otherAt, axis);
            gap += difference * difference;
            length += own * own;
        }
        return (float) Math.sqrt(gap / length);
    }

    private float mean(float[] hidden, int at, int axis) {
        float sum = 0;
        for (int own = at; own < at + size(); own += stride) {
            sum += hidden[own] * hidden[own + 1 + axis];
        }
        return sum;
    }

    private void mergeComponents(float[] past, int pastAt) {
        float total = 0;
        for (int own = pastAt; own < pastAt + size(); own += stride) {
            total += past[own];
            if (past[own] > 0) {
                kalman.blend(merged, 0, past, own + 1, past[own] / total);
            }
        }
    }

    private int sharedTerms(int state) {
        if (termsAt[state] == UNKNOWN) {
            termsAt[state] = termCount;
            if (termCount + components * termsPerComponent > terms.length) {
                terms = Arrays.copyOf(terms, 2 * (termCount + components * termsPerComponent));
            }
            for (int component = 0; component < components; component++, termCount += termsPerComponent) {
                model.frameTerms(state, component, frame, 0, terms, termCount);
            }
        }
        return termsAt[state];
    }
}
