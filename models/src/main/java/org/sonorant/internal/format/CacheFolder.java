package org.sonorant.internal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps files that take long to make, and can be made again. It is only a short cut: a file that is damaged or can't be
 * written costs time and a warning.
 */
public final class CacheFolder {
    private static final String VARIABLE = "SONORANT_CACHE";
    private static final String OFF = "off";
    private static final String WAY_OUT = "set " + VARIABLE + " to a folder that can be written";
    private static final Set<String> WARNINGS = ConcurrentHashMap.newKeySet();

    private final @Nullable Path root;
    private final @Nullable Consumer<String> warnings;

    /** Without a root nothing is kept. With nobody to warn, what can't be kept is an error. */
    public CacheFolder(@Nullable Path root, @Nullable Consumer<String> warnings) {
        this.root = root;
        this.warnings = warnings;
    }

    /** Returns the one that this process's environment asks for. */
    public static CacheFolder ofUser() {
        return new CacheFolder(of(System.getenv(), System.getProperty("user.home")), CacheFolder::warnOnce);
    }

    /** Returns the same folder for filling it ahead, when what can't be kept is an error. */
    public CacheFolder strict() {
        return new CacheFolder(root, null);
    }

    /** Returns where a file is kept, if there is a folder. */
    public Optional<Path> pathOf(String file) {
        return Optional.ofNullable(root).map(folder -> folder.resolve(file));
    }

    /** Returns nothing for a file that is missing or unusable. */
    public <T> Optional<T> read(String file, FileFormat format, Function<BinaryReader, T> body) {
        try {
            return root == null ? Optional.empty() : Optional.of(format.read(root.resolve(file), body));
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }

    /** Takes what the user knows the file's content as. */
    public void keep(String content, String file, FileFormat format, Consumer<BinaryWriter> body) throws IOException {
        if (root == null) {
            notKept("there is no folder to keep " + content + " in");
            return;
        }
        try {
            Files.createDirectories(Objects.requireNonNull(root.resolve(file).getParent()));
            format.writeCache(root.resolve(file), body);
        } catch (IOException e) {
            notKept(root + ": " + content + " can't be kept there (" + Writable.reasonOf(e) + ")");
        }
    }

    /** Warns that something is not kept, or fails if this is {@link #strict}. */
    public void notKept(String cause) throws IOException {
        if (warnings == null) {
            throw new IOException(cause + "; " + WAY_OUT);
        }
        warnings.accept(cause + ", so each start builds it again; " + WAY_OUT + ", or to " + OFF);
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

    /** Says nothing to a user who has switched the cache off. */
    private static void warnOnce(String line) {
        if (!OFF.equals(System.getenv(VARIABLE)) && WARNINGS.add(line)) {
            System.getLogger(CacheFolder.class.getName()).log(System.Logger.Level.WARNING, line);
        }
    }
}
