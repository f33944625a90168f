package org.sonorant.internal.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where files are kept that take long to make, and can be made again. */
public final class CacheFolder {
    private static final String VARIABLE = "SONORANT_CACHE";
    private static final String OFF = "off";
    private static final Set<String> WARNINGS = ConcurrentHashMap.newKeySet();

    /** What to tell a user whose cache can't be used. */
    public static final String WAY_OUT = "set " + VARIABLE + " to a folder that can be written";

    private CacheFolder() {}

    /** Returns the folder that this process's environment asks for, if any. */
    public static @Nullable Path ofUser() {
        return of(System.getenv(), System.getProperty("user.home"));
    }

    static @Nullable Path of(Map<String, String> environment, String home) {
        String named = environment.getOrDefault(VARIABLE, "");
        if (!named.isEmpty()) {
            return named.equals(OFF) ? null : Path.of(named);
        }
        Path shared = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
        if (shared.isAbsolute()) {
            return shared.resolve("sonorant");
        }
        // The JVM names the home of a user without an account "?".
        return Path.of(home).isAbsolute() ? Path.of(home, ".cache", "sonorant") : null;
    }

    /** Words why a file could not be written. */
    public static String reasonOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return failure instanceof FileSystemException refusal && refusal.getReason() != null
                ? refusal.getReason()
                : String.valueOf(failure.getMessage());
    }

    /** Returns the warning for something that could not be kept. */
    public static String warningOf(String cause) {
        return cause + ", so each start builds it again; " + WAY_OUT + ", or to " + OFF;
    }

    /** Says nothing to a user who has switched the cache off. */
    public static void warnOnce(String line) {
        if (!OFF.equals(System.getenv(VARIABLE)) && WARNINGS.add(line)) {
            System.getLogger(CacheFolder.class.getName()).log(System.Logger.Level.WARNING, line);
        }
    }
}
