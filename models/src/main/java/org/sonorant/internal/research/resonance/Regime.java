package org.sonorant.internal.research.resonance;

import java.util.List;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * One component of one tied state: z(t) = Φ z(t-1) + w and o(t) = W φ(z(t)) + v. The mean of w is (I - Φ) T, which
 * draws z towards the target T (Ma 2000, equations 2.1, 3.6 and 4.3).
 *
 * @param weight how likely a phone that starts in this state is to take this component
 * @param initial the one Gaussian of z where it has no past
 * @param drive the one Gaussian of w
 * @param noises for each map W, the one Gaussian of v, whose weight is how likely a frame is to take that map
 */
public record Regime(float weight, Mixture initial, Mixture drive, List<Mixture> noises) {
    public Regime {
        noises = List.copyOf(noises);
        if (!(0 < weight && weight <= 1)
                || noises.isEmpty()
                || initial.dimension() != drive.dimension()
                || Stream.concat(Stream.of(initial, drive), noises.stream()).anyMatch(part -> part.size() != 1)) {
            throw new IllegalArgumentException("a component of a state needs a weight and single Gaussians");
        }
    }
}
