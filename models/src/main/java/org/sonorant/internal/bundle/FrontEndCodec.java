package org.sonorant.internal.bundle;

import java.util.Optional;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;

/** Stores the front end that a model was trained with. */
public final class FrontEndCodec {
    private static final int NETWORKS_FROM_VERSION = 2;

    private FrontEndCodec() {}

    public static void write(FrontEnd frontEnd, BinaryWriter out) {
        SpectrumSettings spectrum = frontEnd.spectrum();
        out.writeInt(spectrum.sampleRate());
        out.writeInt(spectrum.windowSamples());
        out.writeInt(spectrum.stepSamples());
        out.writeInt(spectrum.bands());
        out.writeFloat(spectrum.lowHertz());
        out.writeFloat(spectrum.highHertz());
        CmnSettings normaliser = frontEnd.normaliser();
        out.writeFloats(normaliser.priorLogSpectrum());
        out.writeFloat(normaliser.priorFrames());
        out.writeFloat(normaliser.memoryFrames());
        out.writeFloat(normaliser.floorNats());
        out.writeInt(frontEnd.cepstra());
        out.writeInt(frontEnd.contextFrames());
        out.writeInt(frontEnd.network().isPresent() ? 1 : 0);
        frontEnd.network().ifPresent(network -> TdnnCodec.write(network, out));
        out.writeInt(frontEnd.projection().outputs());
        out.writeInt(frontEnd.projection().inputs());
        out.writeFloats(frontEnd.projection().weights());
    }

    public static FrontEnd read(BinaryReader in) {
        return new FrontEnd(
                new SpectrumSettings(
                        in.readInt(), in.readInt(), in.readInt(), in.readInt(), in.readFloat(), in.readFloat()),
                new CmnSettings(in.readFloats(), in.readFloat(), in.readFloat(), in.readFloat()),
                in.readInt(),
                in.readInt(),
                in.version() < NETWORKS_FROM_VERSION || in.readInt() == 0
                        ? Optional.empty()
                        : Optional.of(TdnnCodec.read(in)),
                new Projection(in.readInt(), in.readInt(), in.readFloats()));
    }
}
