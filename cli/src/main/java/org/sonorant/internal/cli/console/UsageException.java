package org.sonorant.internal.cli.console;

import java.util.function.Supplier;

/** The arguments make no sense, in a way that picocli can't see. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int HIGHEST_PORT = 65_535;

    public UsageException(String message) {
        super(message);
    }

    public static void checkPort(String name, int port) {
        if (port < 0 || port > HIGHEST_PORT) {
            throw new UsageException(name + " must be from 0 to " + HIGHEST_PORT);
        }
    }

    /** Builds settings that check themselves, and turns their objection into wrong usage. */
    public static <T> T checking(Supplier<T> settings) {
        try {
            return settings.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
