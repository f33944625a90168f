package org.sonorant.internal.rig;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gives the flags of class data sharing to a JVM that is started again and again. The first one that ends cleanly writes
 * the archive, which takes seconds, and later ones need not load and verify those classes.
 */
public record ClassArchive(Path file, List<String> otherFlags) implements Supplier<List<String>> {
    @Override
    public List<String> get() {
        String option = Files.exists(file) ? "-XX:SharedArchiveFile=" : "-XX:ArchiveClassesAtExit=";
        return Stream.concat(otherFlags.stream(), Stream.of(option + file)).toList();
    }
}
