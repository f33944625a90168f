package org.sonorant.internal.bundle;

import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.frontend.FrontEnd;

/** The parts of a model that say how speech sounds. With a search graph, they are all that decoding needs. */
public record Acoustics(
        FrontEnd frontEnd, StateTying tying, AcousticModel acoustic, SearchTuning tuning, Calibration calibration) {
    public Acoustics {
        requireFit(frontEnd, tying, acoustic);
    }

    public Acoustics with(Calibration other) {
        return new Acoustics(frontEnd, tying, acoustic, tuning, other);
    }

    public Acoustics with(FrontEnd other) {
        return new Acoustics(other, tying, acoustic, tuning, calibration);
    }

    static void requireFit(FrontEnd frontEnd, StateTying tying, AcousticModel acoustic) {
        if (acoustic.stateCount() != tying.stateCount() || acoustic.dimension() != frontEnd.dimension()) {
            throw new IllegalArgumentException("the acoustic model does not fit the state tying and the front end");
        }
    }
}
