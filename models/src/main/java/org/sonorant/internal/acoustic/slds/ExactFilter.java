package org.sonorant.internal.acoustic.slds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.sonorant.internal.acoustic.slds.Evidence.Update;

/**
 * The Kalman filter with a mean and a covariance for each path. After each frame, the noise components' beliefs are
 * merged into one. It is the reference: far slower than the steady-state filter, and it allocates.
 */
final class ExactFilter extends MeanFirstFilter {
    private final List<StateSystem> systems;
    private final float[] frame;
    private final Map<Integer, List<Evidence>> evidence = new HashMap<>();
    private List<Update> updates = List.of();
    private double bestLikelihood;

    ExactFilter(Slds model) {
        super(model);
        systems = model.systems();
        frame = new float[model.dimension()];
    }

    @Override
    public int size() {
        return meanSize * (meanSize + 1);
    }

    @Override
    public void begin(float[] features, int offset) {
        System.arraycopy(features, offset, frame, 0, frame.length);
        evidence.clear();
    }

    @Override
    public void predict(int state, boolean entering, float[] past, int pastAt, float[] hidden, int at) {
        StateSystem system = systems.get(state);
        write(startsAfresh(entering, pastAt) ? system.initial() : system.predict(read(past, pastAt)), hidden, at);
    }

    @Override
    public float logLikelihood(int state, float[] hidden, int at) {
        Evidence prior = Evidence.of(read(hidden, at));
        updates = evidence.computeIfAbsent(state, this::evidenceOf).stream()
                .map(component -> prior.times(component).resolve())
                .toList();
        bestLikelihood =
                updates.stream().mapToDouble(Update::logLikelihood).max().orElseThrow();
        return (float) (bestLikelihood
                + Math.log(updates.stream().mapToDouble(this::weight).sum()));
    }

    @Override
    public void correct(int state, float[] hidden, int at) {
        Belief merged = updates.get(0).belief();
        double total = 0;
        for (Update update : updates) {
            double weight = weight(update);
            total += weight;
            merged = weight > 0 ? merged.mergedWith(update.belief(), weight / total) : merged;
        }
        write(merged, hidden, at);
    }

    @Override
    public void merge(float[] hidden, int at, float[] other, int otherAt, float share) {
        write(read(hidden, at).mergedWith(read(other, otherAt), share), hidden, at);
    }

    private double weight(Update update) {
        return Math.exp(update.logLikelihood() - bestLikelihood);
    }

    private List<Evidence> evidenceOf(int state) {
        StateSystem system = systems.get(state);
        return IntStream.range(0, system.state().noise().size())
                .mapToObj(component -> system.evidence(component, frame, 0))
                .toList();
    }

    private Belief read(float[] hidden, int at) {
        Belief belief = new Belief(new DMatrixRMaj(meanSize, 1), new DMatrixRMaj(meanSize, meanSize));
        for (int i = 0; i < meanSize; i++) {
            belief.mean().data[i] = hidden[at + i];
        }
        for (int i = 0; i < meanSize * meanSize; i++) {
            belief.covariance().data[i] = hidden[at + meanSize + i];
        }
        return belief;
    }

    private void write(Belief belief, float[] hidden, int at) {
        for (int i = 0; i < meanSize; i++) {
            hidden[at + i] = (float) belief.mean().data[i];
        }
        for (int i = 0; i < meanSize * meanSize; i++) {
            hidden[at + meanSize + i] = (float) belief.covariance().data[i];
        }
    }
}
