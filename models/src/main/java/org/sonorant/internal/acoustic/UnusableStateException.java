package org.sonorant.internal.acoustic;

import java.util.function.Supplier;

/**
 * The parameters of a tied state are singular or unstable. An acoustic model knows its states only by number, so whoever
 * has the {@link StateNames} reports this.
 */
public final class UnusableStateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int state;
    private final String problem;

    public UnusableStateException(int state, String problem) {
        super("tied state " + state + ": " + problem);
        this.state = state;
        this.problem = problem;
    }

    /** Does arithmetic on one state's parameters, and blames that state if it fails or its result is refused. */
    public static <T> T blaming(int state, Supplier<T> arithmetic) {
        try {
            return arithmetic.get();
        } catch (ArithmeticException | IllegalArgumentException failure) {
            throw new UnusableStateException(state, String.valueOf(failure.getMessage()));
        }
    }

    public int state() {
        return state;
    }

    public String problem() {
        return problem;
    }

    /** Returns the state's name and its problem. */
    public String describe(StateNames names) {
        return "state " + names.of(state) + ": " + problem;
    }
}
