package org.sonorant.internal.bundle;

import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.research.ResearchModels;

/** Stores an acoustic model of any family, behind the family's name. */
public final class Families {
    private Families() {}

    public static void write(AcousticModel model, BinaryWriter out) {
        out.writeString(model.family());
        model.writeTo(out);
    }

    public static AcousticModel read(BinaryReader in) {
        String family = in.readString();
        return switch (family) {
            case Fahmm.FAMILY -> FahmmCodec.read(in);
            case Slds.FAMILY -> Slds.readFrom(in);
            default -> ResearchModels.read(family, in);
        };
    }
}
