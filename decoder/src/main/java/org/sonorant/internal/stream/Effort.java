package org.sonorant.internal.stream;

import org.sonorant.Mode;
import org.sonorant.internal.frontend.FrontEnd;

/** What a {@link Mode} multiplies a model's own settings by. */
record Effort(double chunk, double beam, double paths) {
    static Effort of(Mode mode) {
        return switch (mode) {
            case FAST -> new Effort(0.5, 0.9, 0.6);
            case BALANCED -> new Effort(1, 1, 1);
            case ACCURATE -> new Effort(2, 1.15, 3);
        };
    }

    /** An encoder that can't take such chunks keeps its own. */
    FrontEnd applyTo(FrontEnd frontEnd) {
        return frontEnd.inChunksOf((int) (chunk * frontEnd.chunkFrames())).orElse(frontEnd);
    }
}
