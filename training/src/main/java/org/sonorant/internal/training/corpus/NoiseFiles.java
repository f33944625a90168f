package org.sonorant.internal.training.corpus;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonorant.audio.AudioFiles;

/** Finds the recordings in a folder of noise. */
public final class NoiseFiles {
    private static final Pattern PAPERWORK =
            Pattern.compile("(?i)\\..*|.*\\.(txt|md|csv|tsv|json)|readme|licen[cs]e|annotations");

    private NoiseFiles() {}

    /** Returns the files at any depth, in order. Each is opened, so that a bad one is named before training starts. */
    public static List<Path> in(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + ": no such folder; give one that holds recordings of noise");
        }
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            files = all.filter(Files::isRegularFile)
                    .filter(file -> !PAPERWORK
                            .matcher(String.valueOf(file.getFileName()))
                            .matches())
                    .sorted()
                    .toList();
        }
        if (files.isEmpty()) {
            throw new IOException(folder + ": holds no audio; give a folder with recordings of noise");
        }
        for (Path file : files) {
            AudioFiles.open(file).close();
        }
        return files;
    }
}
