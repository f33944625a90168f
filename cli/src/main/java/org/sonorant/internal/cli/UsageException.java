package org.sonorant.internal.cli;

import java.util.function.Supplier;

/** The arguments make no sense, in a way that picocli can't see. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }

    /** Builds settings that check themselves, and turns their objection into wrong usage. */
    static <T> T checking(Supplier<T> settings) {
        try {
            return settings.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
