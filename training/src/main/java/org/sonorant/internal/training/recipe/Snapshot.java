package org.sonorant.internal.training.recipe;

import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmCodec;
import org.sonorant.internal.bundle.FrontEndCodec;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.Storable;
import org.sonorant.internal.frontend.FrontEnd;

/** What one step of training hands to the next. */
record Snapshot(FrontEnd frontEnd, StateTying tying, Fahmm acoustic) implements Storable {
    Snapshot withAcoustic(Fahmm replacement) {
        return new Snapshot(frontEnd, tying, replacement);
    }

    @Override
    public String describe() {
        return tying.stateCount() + " states, " + acoustic.describe();
    }

    @Override
    public void writeTo(BinaryWriter out) {
        FrontEndCodec.write(frontEnd, out);
        tying.writeTo(out);
        acoustic.writeTo(out);
    }

    static Snapshot readFrom(BinaryReader in) {
        return new Snapshot(FrontEndCodec.read(in), StateTying.readFrom(in), FahmmCodec.read(in));
    }
}
