package org.sonorant.internal.research.resonance;

import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/** Stores a {@link TargetModel}. */
public final class TargetCodec {
    private TargetCodec() {}

    static void write(TargetModel model, BinaryWriter out) {
        model.outline().writeTo(out);
        out.writeList(model.phones(), phone -> {
            out.writeString(phone.basis().kind().name());
            out.writeInt(phone.basis().inputs());
            out.writeFloats(phone.basis().parameters());
            FahmmCodec.writeMatrices(phone.timeConstants(), out);
            out.writeList(phone.maps(), maps -> FahmmCodec.writeMatrices(maps, out));
        });
        out.writeList(model.states(), state -> {
            out.writeInt(state.phone());
            out.writeInt(state.opensPhone() ? 1 : 0);
            out.writeList(state.regimes(), regime -> {
                out.writeFloat(regime.weight());
                FahmmCodec.writeMixture(regime.initial(), out);
                FahmmCodec.writeMixture(regime.drive(), out);
                out.writeList(regime.noises(), noise -> FahmmCodec.writeMixture(noise, out));
            });
        });
    }

    public static TargetModel read(BinaryReader in) {
        return new TargetModel(
                FahmmCodec.read(in),
                in.readList(() -> new PhoneMatrices(
                        new Basis(Basis.Kind.valueOf(in.readString()), in.readInt(), in.readFloats()),
                        FahmmCodec.readMatrices(in),
                        in.readList(() -> FahmmCodec.readMatrices(in)))),
                in.readList(() ->
                        new TargetModel.State(in.readInt(), in.readInt() != 0, in.readList(() -> readRegime(in)))));
    }

    private static Regime readRegime(BinaryReader in) {
        return new Regime(
                in.readFloat(),
                FahmmCodec.readMixture(in),
                FahmmCodec.readMixture(in),
                in.readList(() -> FahmmCodec.readMixture(in)));
    }
}
