package org.sonorant.internal.acoustic.slds;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.FrameViews;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.FactorModel;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** A switching linear dynamical system of any order, or the segment model that forgets at each change of state. */
public final class Slds extends FactorModel<SldsState> {
    public static final String FAMILY = "slds";

    private final boolean resets;
    private final List<float[]> transitions;
    private @Nullable List<StateSystem> systems;
    private @Nullable SteadyTables steadyTables;

    /**
     * Makes a model.
     *
     * @param resets whether the hidden state starts afresh in each segment
     * @param loadings for each group, a row of factors for each feature
     * @param transitions for each group, a row for each factor, over the factors of one frame ago, then of two
     */
    public Slds(boolean resets, List<float[]> loadings, List<float[]> transitions, List<SldsState> states) {
        super(loadings, states);
        this.resets = resets;
        this.transitions = List.copyOf(transitions);
        if (transitions.isEmpty() || factorCount() < 1 || order() < 1) {
            throw new IllegalArgumentException("an SLDS needs factors and dynamics");
        }
        for (SldsState state : states) {
            if (state.noise().dimension() != dimension()
                    || state.drive().dimension() != factorCount()
                    || loadings.get(state.group()).length != dimension() * factorCount()
                    || transitions.get(state.group()).length != factorCount() * hiddenSize()) {
                throw new IllegalArgumentException("an acoustic model's states differ in their dimensions");
            }
        }
        transitions.forEach(Loading::requireFinite);
    }

    public boolean resets() {
        return resets;
    }

    public List<float[]> transitions() {
        return transitions;
    }

    public int factorCount() {
        return states().get(0).drive().dimension();
    }

    /** Returns how many past frames the dynamics look at. */
    public int order() {
        return transitions.get(0).length / (factorCount() * factorCount());
    }

    /** Returns the length of the hidden state: the factors of the last {@link #order} frames, newest first. */
    public int hiddenSize() {
        return order() * factorCount();
    }

    /** Returns each state's matrices for exact inference. */
    public synchronized List<StateSystem> systems() {
        if (systems == null) {
            List<Loading> shared = prepareLoadings();
            systems = states().stream()
                    .map(state -> new StateSystem(state, shared.get(state.group()), transitions.get(state.group())))
                    .toList();
        }
        return systems;
    }

    @Override
    public long freeParameters() {
        long count = (long) loadings().size() * factorCount() * (dimension() + hiddenSize());
        for (SldsState state : states()) {
            count += state.noise().size() * (2L * dimension() + 1) - 1 + 4L * factorCount();
        }
        return count;
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%s of order %d, %d factors, %,d loading and transition matrices, %,d noise Gaussians",
                resets ? "segment model" : "SLDS",
                order(),
                factorCount(),
                loadings().size(),
                noiseGaussians());
    }

    @Override
    public PathFilter newFilter(boolean exact) {
        return newFilter(exact, FrameViews.plain(dimension()));
    }

    @Override
    public PathFilter newFilter(boolean exact, FrameViews views) {
        return exact ? new ExactFilter(this, views) : new SteadyFilter(this, steadyTables(), views, Kernels.best());
    }

    public PathFilter newSteadyFilter(Kernel kernel) {
        return new SteadyFilter(this, steadyTables(), FrameViews.plain(dimension()), kernel);
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        out.writeInt(resets ? 1 : 0);
        FahmmCodec.writeMatrices(loadings(), out);
        FahmmCodec.writeMatrices(transitions, out);
        out.writeList(states(), state -> {
            FahmmCodec.writeMixture(state.initial(), out);
            FahmmCodec.writeMixture(state.drive(), out);
            FahmmCodec.writeMixture(state.noise(), out);
            out.writeInt(state.group());
            out.writeFloat(state.stayProbability());
        });
    }

    public static Slds readFrom(BinaryReader in) {
        boolean resets = in.readInt() != 0;
        List<float[]> loadings = FahmmCodec.readMatrices(in);
        List<float[]> transitions = FahmmCodec.readMatrices(in);
        List<SldsState> states = in.readList(() -> new SldsState(
                FahmmCodec.readMixture(in),
                FahmmCodec.readMixture(in),
                FahmmCodec.readMixture(in),
                in.readInt(),
                in.readFloat()));
        return new Slds(resets, loadings, transitions, states);
    }

    private synchronized SteadyTables steadyTables() {
        if (steadyTables == null) {
            steadyTables = SteadyTables.of(this);
        }
        return steadyTables;
    }
}
