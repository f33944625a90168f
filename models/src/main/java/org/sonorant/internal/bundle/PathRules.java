package org.sonorant.internal.bundle;

import org.sonorant.model.SearchMethod;

/**
 * What happens where paths meet.
 *
 * @param stackSize how many paths a stack keeps in one place
 * @param stackDistance the relative distance up to which a stack takes two hidden states for the same
 */
public record PathRules(SearchMethod method, int stackSize, float stackDistance) {
    public static final PathRules VITERBI = new PathRules(SearchMethod.VITERBI, 2, 0.5f);

    public PathRules {
        if (stackSize < 1 || !(stackDistance >= 0)) {
            throw new IllegalArgumentException("a stack needs a size of at least 1 and a distance of at least 0");
        }
    }

    public PathRules withMethod(SearchMethod replacement) {
        return new PathRules(replacement, stackSize, stackDistance);
    }
}
