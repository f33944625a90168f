package org.sonorant.internal.training.corpus;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists folders in an order that is the same on every machine. */
final class Folders {
    private Folders() {}

    /** Leaves out hidden entries, such as the {@code ._} twin that macOS gives a copied file. */
    static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !nameOf(entry).startsWith("."))
                    .sorted()
                    .toList();
        } catch (AccessDeniedException e) {
            throw new IOException(folder + ": permission denied; make the folder readable", e);
        }
    }

    static List<Path> subfolders(Path folder) throws IOException {
        return entries(folder).stream().filter(Files::isDirectory).toList();
    }

    static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
