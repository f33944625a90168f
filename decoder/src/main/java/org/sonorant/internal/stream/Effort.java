package org.sonorant.internal.stream;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.sonorant.Mode;
import org.sonorant.internal.frontend.Encoder;

/** What a {@link Mode} makes of a model's encoder, what it multiplies its beam and its paths by, and its longest lag. */
public record Effort(UnaryOperator<Encoder> encoder, double beam, double paths, Duration maxLag) {
    public static Effort of(Mode mode) {
        return switch (mode) {
            case FAST -> new Effort(Encoder::quicker, 0.9, 0.6, Duration.ofMillis(900));
            case BALANCED -> new Effort(UnaryOperator.identity(), 1, 1, Duration.ofMillis(1500));
            case ACCURATE -> new Effort(Encoder::moreAccurate, 1.15, 3, Duration.ofSeconds(5));
        };
    }
}
