package org.sonorant.internal.training.corpus;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.text.TextFile;

/**
 * Reads {@code RELEASE/LANGUAGE}, which has a folder of clips and lists of them. The lists are split at tabs alone:
 * quotation marks belong to the sentences, and often have no partner.
 */
final class CommonVoice {
    private static final String CLIPS = "clips";
    private static final List<String> COLUMNS = List.of("client_id", "path", "sentence");

    private CommonVoice() {}

    /** A pipe can't be read twice, and has no clips beside it anyway. */
    static boolean isList(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (BufferedReader lines = TextFile.open(file)) {
            return header(lines).containsAll(COLUMNS);
        }
    }

    /** Returns a part of a language or of a release with one language, and nothing for any other folder. */
    static List<Clip> readRelease(Path folder, Corpora.Part part) throws IOException {
        List<Path> languages = hasClips(folder)
                ? List.of(folder)
                : Folders.subfolders(folder).stream()
                        .filter(CommonVoice::hasClips)
                        .toList();
        if (languages.isEmpty()) {
            return List.of();
        }
        if (languages.size() > 1) {
            throw new IOException(folder + ": this release of Common Voice has " + languages.size()
                    + " languages; name the folder of one, such as " + languages.get(0));
        }
        Path list = languages.get(0).resolve(part.label() + ".tsv");
        if (!Files.exists(list)) {
            throw new IOException(list + ": no such file; name the list of clips to use, such as validated.tsv");
        }
        return readList(list);
    }

    static List<Clip> readList(Path file) throws IOException {
        Map<String, Clip> clips = new LinkedHashMap<>();
        // A speaker's name takes 128 characters, and a release has a million rows.
        Map<String, String> speakers = new HashMap<>();
        try (BufferedReader lines = TextFile.open(file)) {
            int[] columns = COLUMNS.stream().mapToInt(header(lines)::indexOf).toArray();
            if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
                throw new IOException(file + ": the header lacks client_id, path or sentence; if this is a manifest, "
                        + "name the file and not its folder");
            }
            int number = 2;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                if (!line.isBlank()) {
                    Clip clip = clip(file, number, line.split("\t", -1), columns, speakers);
                    clips.putIfAbsent(clip.id(), clip);
                }
            }
        }
        if (clips.isEmpty()) {
            throw new IOException(file + ": no clips; name another list, such as validated.tsv");
        }
        return new ArrayList<>(clips.values());
    }

    private static Clip clip(Path file, int number, String[] row, int[] columns, Map<String, String> speakers)
            throws IOException {
        String place = file + ":" + number + ": ";
        if (Arrays.stream(columns).anyMatch(column -> column >= row.length)) {
            throw new IOException(place + "fewer cells than the header has; remove the line, or unpack the list again");
        }
        String speaker = speakers.computeIfAbsent(row[columns[0]].strip(), name -> name);
        String audio = row[columns[1]].strip();
        if (audio.isEmpty()) {
            throw new IOException(place + "the path is empty; remove the line, or unpack the list again");
        }
        int dot = audio.lastIndexOf('.');
        try {
            Path path = file.resolveSibling(CLIPS).resolve(dot < 0 ? audio + ".mp3" : audio);
            return new Clip(dot < 0 ? audio : audio.substring(0, dot), speaker, path, row[columns[2]].strip());
        } catch (InvalidPathException e) {
            throw new IOException(place + "the clip's name is no path (" + e.getReason() + "); correct it", e);
        }
    }

    private static boolean hasClips(Path folder) {
        return Files.isDirectory(folder.resolve(CLIPS));
    }

    private static List<String> header(BufferedReader lines) throws IOException {
        String line = Objects.requireNonNullElse(lines.readLine(), "");
        return Arrays.stream(line.toLowerCase(Locale.ROOT).split("\t", -1))
                .map(String::strip)
                .toList();
    }
}
