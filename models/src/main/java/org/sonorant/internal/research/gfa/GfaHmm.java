package org.sonorant.internal.research.gfa;

import java.util.List;
import java.util.Locale;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.FrameViews;
import org.sonorant.internal.acoustic.MemorylessModel;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.acoustic.fahmm.FahmmScorer;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.fahmm.OutlinedModel;
import org.sonorant.internal.acoustic.fahmm.PackedState;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.kernel.Kernels;

/** An HMM whose factors are themselves factor-analysed, so that they may be correlated. */
public final class GfaHmm extends OutlinedModel implements MemorylessModel {
    public static final String FAMILY = "gfa-hmm";

    /** A tied state: the mixture of v, and which of the model's latents it has. */
    public record State(Mixture noise, int latent, float stayProbability) {}

    private final List<Latent> latents;
    private final List<State> states;
    private final PackedState[] packed;

    public GfaHmm(List<Latent> latents, List<State> states) {
        super(new Fahmm(
                latents.stream().map(Latent::loading).toList(),
                states.stream()
                        .map(state -> new FahmmState(
                                latents.get(state.latent()).marginals(),
                                state.noise(),
                                state.latent(),
                                state.stayProbability()))
                        .toList()));
        this.latents = List.copyOf(latents);
        this.states = List.copyOf(states);
        packed = states.stream()
                .map(state -> latents.get(state.latent()).pack(state.noise()))
                .toArray(PackedState[]::new);
    }

    public List<Latent> latents() {
        return latents;
    }

    public List<State> states() {
        return states;
    }

    @Override
    public AcousticScorer newScorer() {
        return new FahmmScorer(packed, FrameViews.plain(dimension()), Kernels.best());
    }

    /** Counts as Yao (2005) does in equation 14, which leaves the mixtures' weights out. */
    @Override
    public long freeParameters() {
        return latents.stream()
                        .mapToLong(latent -> latent.loading().length
                                + latent.mixing().length
                                + 2L * latent.residual().means().length)
                        .sum()
                + states.stream()
                        .mapToLong(state -> 2L * state.noise().means().length)
                        .sum();
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "GFA-HMM, %,d latent vectors of %d factors and %d sources, %,d noise Gaussians",
                latents.size(),
                latents.get(0).factors(),
                latents.get(0).sources(),
                outline().noiseGaussians());
    }

    @Override
    public String family() {
        return FAMILY;
    }

    @Override
    public void writeTo(BinaryWriter out) {
        out.writeList(latents, latent -> {
            out.writeFloats(latent.loading());
            out.writeFloats(latent.mixing());
            FahmmCodec.writeMixture(latent.residual(), out);
        });
        out.writeList(states, state -> {
            FahmmCodec.writeMixture(state.noise(), out);
            out.writeInt(state.latent());
            out.writeFloat(state.stayProbability());
        });
    }

    public static GfaHmm readFrom(BinaryReader in) {
        return new GfaHmm(
                in.readList(() -> new Latent(in.readFloats(), in.readFloats(), FahmmCodec.readMixture(in))),
                in.readList(() -> new State(FahmmCodec.readMixture(in), in.readInt(), in.readFloat())));
    }
}
