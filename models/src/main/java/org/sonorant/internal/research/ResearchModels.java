package org.sonorant.internal.research;

import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.research.coupled.CoupledModel;
import org.sonorant.internal.research.gfa.GfaHmm;
import org.sonorant.internal.research.resonance.TargetCodec;
import org.sonorant.internal.research.resonance.TargetModel;
import org.sonorant.internal.research.transformed.Transformed;

/** The readers of the research families' files, by the name that each file starts with. */
public final class ResearchModels {
    private ResearchModels() {}

    public static AcousticModel read(String family, BinaryReader in) {
        return switch (family) {
            case Fahmm.FAMILY + Transformed.SUFFIX -> Transformed.readAround(FahmmCodec.read(in), in);
            case Slds.FAMILY + Transformed.SUFFIX -> Transformed.readAround(Slds.readFrom(in), in);
            case GfaHmm.FAMILY -> GfaHmm.readFrom(in);
            case TargetModel.FAMILY -> TargetCodec.read(in);
            case CoupledModel.FAMILY -> CoupledModel.readFrom(in);
            default -> throw new IllegalArgumentException("its family '" + family + "' is unknown");
        };
    }
}
