package org.sonorant.model;

import java.util.Arrays;
import java.util.Locale;

/** What the search does where paths meet. With a model that has no hidden state, the two merges equal Viterbi. */
public enum SearchMethod {
    /** The best path survives. */
    VITERBI,
    /** Several survive, but of two with nearly the same hidden state only the better. */
    PATH_STACK,
    /** Each path is filtered, then their hidden states are merged by posterior weight. */
    GPB2,
    /** The hidden states are merged first, then filtered once. */
    IMM;

    /** Returns the name as the command takes it, such as {@code path-stack}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Returns the method with a {@link #label}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static SearchMethod ofLabel(String label) {
        return Arrays.stream(values())
                .filter(method -> method.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no search '" + label + "', only viterbi, path-stack, gpb2 and imm"));
    }
}
