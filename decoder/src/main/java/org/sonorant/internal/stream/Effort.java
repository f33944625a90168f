package org.sonorant.internal.stream;

import java.util.function.UnaryOperator;
import org.sonorant.Mode;
import org.sonorant.internal.frontend.Encoder;

/** What a {@link Mode} makes of a model's encoder, and multiplies its search settings by. */
record Effort(UnaryOperator<Encoder> encoder, double beam, double paths) {
    static Effort of(Mode mode) {
        return switch (mode) {
            case FAST -> new Effort(Encoder::quicker, 0.9, 0.6);
            case BALANCED -> new Effort(UnaryOperator.identity(), 1, 1);
            case ACCURATE -> new Effort(Encoder::moreAccurate, 1.15, 3);
        };
    }
}
