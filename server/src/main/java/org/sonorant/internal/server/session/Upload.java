package org.sonorant.internal.server.session;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** A client's file, in a private temporary folder that is deleted with its session. The client's name for it is never used. */
public final class Upload {
    private final Limits limits;
    private final Path folder;
    private long bytes;

    public Upload(Session session) throws IOException {
        limits = session.sessions.limits();
        Path made = Files.createTempDirectory("sonorant-upload-");
        session.own(() -> delete(made));
        folder = made;
        Files.createFile(file());
    }

    public Path folder() {
        return folder;
    }

    public Path file() {
        return folder.resolve("audio");
    }

    public void append(byte[] piece) throws IOException {
        bytes += piece.length;
        if (bytes > limits.uploadBytes()) {
            throw limits.uploadTooLarge();
        }
        Files.write(file(), piece, StandardOpenOption.APPEND);
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.deleteIfExists(file);
            }
        }
        Files.delete(folder);
    }
}
