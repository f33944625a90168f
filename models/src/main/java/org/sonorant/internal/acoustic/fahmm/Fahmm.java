package org.sonorant.internal.acoustic.fahmm;

import static org.sonorant.internal.acoustic.UnusableStateException.blaming;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.FrameViews;
import org.sonorant.internal.acoustic.MemorylessFilter;
import org.sonorant.internal.acoustic.MemorylessModel;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** A factor-analysed HMM. Its states may share loading matrices in any way. */
public final class Fahmm extends FactorModel<FahmmState> implements MemorylessModel {
    public static final String FAMILY = "fahmm";

    private @Nullable List<PackedState> packed;
    private GaussianState @Nullable [] gaussians;

    /** Makes a model from loading matrices that have a row of factors for each feature. */
    public Fahmm(List<float[]> loadings, List<FahmmState> states) {
        super(loadings, states);
        for (FahmmState state : states) {
            if (state.noise().dimension() != dimension()
                    || state.factors().dimension() != factorCount()
                    || loadings.get(state.loading()).length != dimension() * factorCount()) {
                throw new IllegalArgumentException("an acoustic model's states differ in their dimensions");
            }
        }
    }

    /** Returns the ordinary HMM with diagonal covariances. */
    public static Fahmm diagonal(List<FahmmState> states) {
        return new Fahmm(List.of(new float[0]), states);
    }

    public int factorCount() {
        return states().get(0).factors().dimension();
    }

    /** Counts every weight, mean, variance and loading, less the weights that the others fix. */
    @Override
    public long freeParameters() {
        long count = (long) loadings().size() * dimension() * factorCount();
        for (FahmmState state : states()) {
            count += state.noise().size() * (2L * dimension() + 1) - 1;
            count += state.factors().size() * (2L * factorCount() + 1) - 1;
        }
        return count;
    }

    @Override
    public String describe() {
        int noise = noiseGaussians();
        int factors =
                states().stream().mapToInt(state -> state.factors().size()).sum();
        return factorCount() == 0
                ? String.format(Locale.ROOT, "diagonal HMM, %,d Gaussians", noise)
                : String.format(
                        Locale.ROOT,
                        "FAHMM, %d factors, %,d loading matrices, %,d state and %,d noise Gaussians",
                        factorCount(),
                        loadings().size(),
                        factors,
                        noise);
    }

    @Override
    public AcousticScorer newScorer() {
        return newScorer(Kernels.best());
    }

    public AcousticScorer newScorer(Kernel kernel) {
        return newScorer(FrameViews.plain(dimension()), kernel);
    }

    @Override
    public PathFilter newFilter(boolean exact, FrameViews views) {
        return new MemorylessFilter(newScorer(views, Kernels.best()));
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        FahmmCodec.write(this, out);
    }

    /** Returns the states ready for scoring. Training makes many models that it never scores, so this waits until asked. */
    public synchronized List<PackedState> packedStates() {
        if (packed == null) {
            packed = prepared(PackedState::of);
        }
        return packed;
    }

    private synchronized GaussianState[] gaussianStates() {
        if (gaussians == null) {
            gaussians = prepared(GaussianState::of).toArray(GaussianState[]::new);
        }
        return gaussians;
    }

    private <T> List<T> prepared(BiFunction<FahmmState, Loading, T> preparation) {
        List<Loading> shared = prepareLoadings();
        return IntStream.range(0, stateCount())
                .mapToObj(index -> {
                    FahmmState state = states().get(index);
                    return blaming(index, () -> preparation.apply(state, shared.get(state.loading())));
                })
                .toList();
    }

    private AcousticScorer newScorer(FrameViews views, Kernel kernel) {
        return states().stream().allMatch(GaussianState::suits)
                ? new FahmmScorer(
                        gaussianStates(), views, kernel, new GaussianState.Scratch(dimension(), factorCount()))
                : new FahmmScorer(packedStates().toArray(PackedState[]::new), views, kernel);
    }
}
