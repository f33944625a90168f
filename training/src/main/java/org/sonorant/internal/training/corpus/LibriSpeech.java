package org.sonorant.internal.training.corpus;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.text.TextFile;

/** Reads {@code LibriSpeech/SUBSET/READER/CHAPTER}, where each chapter has FLAC files and a list of their texts. */
final class LibriSpeech {
    private static final Pattern SUBSET = Pattern.compile("(train|dev|test)-(clean|other).*");
    private static final Pattern LINE = Pattern.compile("\\h*((\\d+)-\\d+-\\d+)\\h+(.*)", Pattern.DOTALL);
    private static final int CHAPTER_DEPTH = 2;

    // By id, since Mini LibriSpeech repeats clips of the subsets that it may lie beside.
    private final Map<String, Clip> clips = new LinkedHashMap<>();

    private LibriSpeech() {}

    /** Returns a part of a release, all of a subset, reader or chapter, and nothing for any other folder. */
    static List<Clip> read(Path folder, Corpora.Part part) throws IOException {
        Path unpacked = folder.resolve("LibriSpeech");
        LibriSpeech corpus = new LibriSpeech();
        for (Path subset : subsets(Files.isDirectory(unpacked) ? unpacked : folder, part)) {
            corpus.addFolder(subset, CHAPTER_DEPTH);
        }
        return new ArrayList<>(corpus.clips.values());
    }

    private static List<Path> subsets(Path folder, Corpora.Part part) throws IOException {
        List<Path> all = Folders.subfolders(folder).stream()
                .filter(subset -> SUBSET.matcher(Folders.nameOf(subset)).matches())
                .toList();
        if (all.isEmpty()) {
            return List.of(folder);
        }
        List<Path> chosen = all.stream()
                .filter(subset -> Folders.nameOf(subset).startsWith(part.label()))
                .toList();
        if (chosen.isEmpty()) {
            throw new IOException(folder + ": this copy of LibriSpeech has no " + part.label()
                    + " subset; to use another, name its folder, such as " + all.get(0));
        }
        return chosen;
    }

    private void addFolder(Path folder, int depth) throws IOException {
        for (Path entry : Folders.entries(folder)) {
            if (Folders.nameOf(entry).endsWith(".trans.txt")) {
                addChapter(entry);
            } else if (depth > 0 && Files.isDirectory(entry)) {
                addFolder(entry, depth - 1);
            }
        }
    }

    private void addChapter(Path file) throws IOException {
        try (BufferedReader lines = TextFile.open(file)) {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                Matcher parts = LINE.matcher(line);
                if (parts.matches()) {
                    String id = parts.group(1);
                    String text = parts.group(3).strip();
                    clips.putIfAbsent(id, new Clip(id, parts.group(2), file.resolveSibling(id + ".flac"), text));
                } else if (!line.isBlank()) {
                    throw new IOException(file + ":" + number
                            + ": the line is not an id such as 19-198-0001 and its text; unpack the corpus again");
                }
            }
        }
    }
}
