package org.sonorant.internal.acoustic.fahmm;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.MemorylessModel;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** A factor-analysed HMM. Its states may share loading matrices in any way. */
public final class Fahmm implements MemorylessModel {
    public static final String FAMILY = "fahmm";

    private final List<float[]> loadings;
    private final List<FahmmState> states;
    private PackedState @Nullable [] packed;

    /** Makes a model from loading matrices that have a row of factors for each feature. */
    public Fahmm(List<float[]> loadings, List<FahmmState> states) {
        this.loadings = List.copyOf(loadings);
        this.states = List.copyOf(states);
        if (states.isEmpty()) {
            throw new IllegalArgumentException("an acoustic model has no states");
        }
        for (FahmmState state : states) {
            if (state.noise().dimension() != dimension()
                    || state.factors().dimension() != factorCount()
                    || loadings.get(state.loading()).length != dimension() * factorCount()) {
                throw new IllegalArgumentException("an acoustic model's states differ in their dimensions");
            }
        }
        loadings.forEach(Loading::requireFinite);
    }

    /** Returns the ordinary HMM with diagonal covariances. */
    public static Fahmm diagonal(List<FahmmState> states) {
        return new Fahmm(List.of(new float[0]), states);
    }

    public List<float[]> loadings() {
        return loadings;
    }

    public List<FahmmState> states() {
        return states;
    }

    public int factorCount() {
        return states.get(0).factors().dimension();
    }

    @Override
    public int stateCount() {
        return states.size();
    }

    @Override
    public int dimension() {
        return states.get(0).noise().dimension();
    }

    @Override
    public float stayProbability(int state) {
        return states.get(state).stayProbability();
    }

    /** Counts every weight, mean, variance and loading, less the weights that the others fix. */
    @Override
    public long freeParameters() {
        long count = (long) loadings.size() * dimension() * factorCount();
        for (FahmmState state : states) {
            count += state.noise().size() * (2L * dimension() + 1) - 1;
            count += state.factors().size() * (2L * factorCount() + 1) - 1;
        }
        return count;
    }

    @Override
    public String describe() {
        int noise = states.stream().mapToInt(state -> state.noise().size()).sum();
        int factors = states.stream().mapToInt(state -> state.factors().size()).sum();
        return factorCount() == 0
                ? String.format(Locale.ROOT, "diagonal HMM, %,d Gaussians", noise)
                : String.format(
                        Locale.ROOT,
                        "FAHMM, %d factors, %,d loading matrices, %,d state and %,d noise Gaussians",
                        factorCount(),
                        loadings.size(),
                        factors,
                        noise);
    }

    @Override
    public AcousticScorer newScorer() {
        return newScorer(Kernels.best());
    }

    public AcousticScorer newScorer(Kernel kernel) {
        return new FahmmScorer(packed(), dimension(), kernel);
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        FahmmCodec.write(this, out);
    }

    // Training makes many models that it never scores, so packing waits for the first scorer.
    private synchronized PackedState[] packed() {
        if (packed == null) {
            List<Loading> shared = loadings.stream()
                    .map(weights -> new Loading(weights, dimension()))
                    .toList();
            packed = states.stream()
                    .map(state -> PackedState.of(state, shared.get(state.loading())))
                    .toArray(PackedState[]::new);
        }
        return packed;
    }
}
