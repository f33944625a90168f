package org.sonorant.internal.acoustic.fahmm;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.Sketch;

/** A model in which a frame is C x + v: hidden factors x, spread by one of some loading matrices, plus noise. */
public abstract class FactorModel<S extends FactorState> implements AcousticModel {
    private final List<float[]> loadings;
    private final List<S> states;
    private @Nullable Sketch sketch;

    /** Takes loading matrices that have a row of factors for each feature. */
    protected FactorModel(List<float[]> loadings, List<S> states) {
        if (states.isEmpty()) {
            throw new IllegalArgumentException("an acoustic model has no states");
        }
        loadings.forEach(Loading::requireFinite);
        this.loadings = List.copyOf(loadings);
        this.states = List.copyOf(states);
    }

    public final List<float[]> loadings() {
        return loadings;
    }

    public final List<S> states() {
        return states;
    }

    @Override
    public final int stateCount() {
        return states.size();
    }

    @Override
    public final int dimension() {
        return states.get(0).noise().dimension();
    }

    @Override
    public final float stayProbability(int state) {
        return states.get(state).stayProbability();
    }

    @Override
    public final synchronized Sketch sketch() {
        if (sketch == null) {
            sketch = new Sketch(
                    states.stream().map(this::frameMeans).toArray(double[][]::new),
                    states.stream().map(this::frameVariances).toArray(double[][]::new));
        }
        return sketch;
    }

    protected final int noiseGaussians() {
        return states.stream().mapToInt(state -> state.noise().size()).sum();
    }

    protected final List<Loading> prepareLoadings() {
        return loadings.stream()
                .map(weights -> new Loading(weights, dimension()))
                .toList();
    }

    private double[] frameMeans(S state) {
        return addLoaded(state.noise().centre(), state, state.factors().centre(), weight -> weight);
    }

    private double[] frameVariances(S state) {
        return addLoaded(state.noise().spread(), state, state.factors().spread(), weight -> weight * weight);
    }

    private double[] addLoaded(double[] sums, S state, double[] factors, DoubleUnaryOperator ofWeight) {
        float[] weights = loadings.get(state.loading());
        for (int i = 0; i < weights.length; i++) {
            sums[i / factors.length] += ofWeight.applyAsDouble(weights[i]) * factors[i % factors.length];
        }
        return sums;
    }
}
