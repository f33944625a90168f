package org.sonorant.internal.acoustic.fahmm;

import java.util.List;
import org.sonorant.internal.acoustic.AcousticModel;

/** A model in which a frame is C x + v: hidden factors x, spread by one of some loading matrices, plus noise. */
public abstract class FactorModel<S extends FactorState> implements AcousticModel {
    private final List<float[]> loadings;
    private final List<S> states;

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

    protected final int noiseGaussians() {
        return states.stream().mapToInt(state -> state.noise().size()).sum();
    }

    protected final List<Loading> prepareLoadings() {
        return loadings.stream()
                .map(weights -> new Loading(weights, dimension()))
                .toList();
    }
}
