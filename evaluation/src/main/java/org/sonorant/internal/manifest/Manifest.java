package org.sonorant.internal.manifest;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.sonorant.internal.text.Cells;
import org.sonorant.internal.text.TextFile;

/** Reads a table of clips: the columns id, speaker, audio and text in any order, between tabs, semicolons or commas. */
public final class Manifest {
    private static final List<String> COLUMNS = List.of("id", "speaker", "audio", "text");

    private Manifest() {}

    public static List<Clip> read(Path file) throws IOException {
        List<Clip> clips = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        List<String> header = List.of();
        List<String> missing = COLUMNS;
        char separator = '\t';
        try (BufferedReader lines = TextFile.open(file)) {
            int number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                if (!header.containsAll(COLUMNS)) {
                    separator = separatorOf(line);
                    header = Cells.of(line.toLowerCase(Locale.ROOT), separator);
                    List<String> absent = absentFrom(header);
                    missing = absent.size() < missing.size() ? absent : missing;
                } else if (!Cells.of(line, separator).stream().allMatch(String::isEmpty)) {
                    Clip clip = clip(file, number, header, Cells.of(line, separator));
                    if (!ids.add(clip.id())) {
                        throw new IOException(
                                file + ":" + number + ": the id '" + clip.id() + "' is used twice; make ids unique");
                    }
                    clips.add(clip);
                }
            }
        }
        if (!missing.isEmpty() && missing.size() < COLUMNS.size()) {
            throw new IOException(file + ": the header has no column " + String.join(" or ", missing)
                    + "; a manifest needs id, speaker, audio and text");
        }
        if (clips.isEmpty()) {
            throw new IOException(file + ": no clips; a manifest has the header id, speaker, audio, text and a row "
                    + "for each clip, separated by tabs");
        }
        return clips;
    }

    private static List<String> absentFrom(List<String> header) {
        return COLUMNS.stream().filter(column -> !header.contains(column)).toList();
    }

    private static Clip clip(Path file, int number, List<String> header, List<String> row) throws IOException {
        String place = file + ":" + number + ": ";
        if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IOException(
                    place + "more cells than the header has; remove the extra separators, or quote the text");
        }
        List<String> values = COLUMNS.stream()
                .map(header::indexOf)
                .map(column -> column < row.size() ? row.get(column) : "")
                .toList();
        if (values.get(0).isEmpty() || values.get(2).isEmpty()) {
            throw new IOException(place + "the id or the audio is empty; separate the cells as the header does");
        }
        try {
            return new Clip(values.get(0), values.get(1), audio(file, values.get(2)), values.get(3));
        } catch (InvalidPathException e) {
            throw new IOException(place + "the audio is no path (" + e.getReason() + "); correct it", e);
        }
    }

    /** macOS lists "é" as two characters, and a copy of the file elsewhere may have one. */
    private static Path audio(Path manifest, String name) {
        Path written = manifest.resolveSibling(name);
        return Stream.of(
                        name,
                        Normalizer.normalize(name, Normalizer.Form.NFC),
                        Normalizer.normalize(name, Normalizer.Form.NFD))
                .distinct()
                .map(manifest::resolveSibling)
                .filter(Files::exists)
                .findFirst()
                .orElse(written);
    }

    private static char separatorOf(String header) {
        return Cells.SEPARATORS.stream()
                .min(Comparator.comparingInt(
                        separator -> absentFrom(Cells.of(header.toLowerCase(Locale.ROOT), separator))
                                .size()))
                .orElse('\t');
    }
}
