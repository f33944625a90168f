package org.sonorant.internal.format;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;

/** Checks that output can be written, by trying: permissions say nothing of a read-only disk. */
public final class Writable {
    private Writable() {}

    /** Makes a folder if it is missing, and checks that it takes files. */
    public static void requireFolder(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + ": this is a file; name a folder");
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            probe(folder);
        } catch (IOException e) {
            throw refusal(folder, e);
        }
    }

    /** Checks that a file can be written and is none of the run's inputs, and leaves it as it is. */
    public static void requireFile(Path file, Collection<Path> inputs) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": this is a folder; name a file in it");
        }
        boolean exists = Files.exists(file);
        for (Path input : inputs) {
            if (exists && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new IOException(file + ": this is also an input; name another file to write");
            }
        }
        try {
            if (!exists) {
                probe(file.toAbsolutePath().resolveSibling("."));
            } else if (!Files.isWritable(file)) {
                throw new AccessDeniedException(file.toString());
            }
        } catch (IOException e) {
            throw refusal(file, e);
        }
    }

    /** Writes a file so that a crash leaves no half of it for a resumed recipe to take for the whole. */
    public static void write(Path file, byte[] content) throws IOException {
        try {
            if (Files.exists(file) && (!Files.isRegularFile(file) || Files.isSymbolicLink(file))) {
                // The atomic write would replace the pipe, device or link itself.
                Files.write(file, content);
            } else {
                AtomicFile.write(file, content);
            }
        } catch (IOException e) {
            throw refusal(file, e);
        }
    }

    /** Returns a failure to write as one line for the user. */
    public static IOException refusal(Path path, IOException cause) {
        return new IOException(path + ": can't be written (" + reasonOf(cause) + "); choose another place", cause);
    }

    static String reasonOf(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof NoSuchFileException) {
            return "no such folder";
        }
        String reason = cause instanceof FileSystemException refused ? refused.getReason() : cause.getMessage();
        return reason == null ? "a file is in the way" : reason;
    }

    private static void probe(Path folder) throws IOException {
        Files.delete(Files.createTempFile(folder, ".sonorant", null));
    }
}
