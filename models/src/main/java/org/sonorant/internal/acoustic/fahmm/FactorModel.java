package org.sonorant.internal.acoustic.fahmm;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.FastMatch;
import org.sonorant.internal.acoustic.FrameViews;
import org.sonorant.internal.acoustic.PathFilter;

/** A model in which a frame is C x + v: hidden factors x, spread by one of some loading matrices, plus noise. */
public abstract class FactorModel<S extends FactorState> implements AcousticModel {
    private final List<float[]> loadings;
    private final List<S> states;
    private @Nullable FastMatch fastMatch;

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
    public final synchronized FastMatch fastMatch() {
        if (fastMatch == null) {
            List<Mixture> gaussians =
                    IntStream.range(0, stateCount()).mapToObj(this::gaussianOf).toList();
            fastMatch = new FastMatch(
                    gaussians.stream().map(Mixture::means).toList(),
                    gaussians.stream().map(Mixture::variances).toList());
        }
        return fastMatch;
    }

    /** Returns the one diagonal Gaussian that is nearest to a state without a past. */
    public final Mixture gaussianOf(int index) {
        S state = states.get(index);
        float[] loading = loadings.get(state.loading());
        return Mixture.single(
                Loading.addLoaded(
                        loading, state.factors().centre(), state.noise().centre()),
                Loading.addLoaded(
                        squared(loading),
                        state.factors().spread(),
                        state.noise().spread()));
    }

    /** Returns a filter for one stream, whose states take the frames from some views. */
    public abstract PathFilter newFilter(boolean exact, FrameViews views);

    /** Returns the size of each state's noise mixture. */
    public final int[] mixtureSizes() {
        return states.stream().mapToInt(state -> state.noise().size()).toArray();
    }

    public final int noiseGaussians() {
        return IntStream.of(mixtureSizes()).sum();
    }

    protected final List<Loading> prepareLoadings() {
        return loadings.stream()
                .map(weights -> new Loading(weights, dimension()))
                .toList();
    }

    private static float[] squared(float[] weights) {
        float[] squares = new float[weights.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = weights[i] * weights[i];
        }
        return squares;
    }
}
