package org.sonorant.internal.cli.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.formats.NistFiles;
import org.sonorant.transcript.TextStyle;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how and where transcripts are written. */
public final class TranscriptOptions {
    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text, jsonl, srt, vtt, ctm or trn. Default: as the extension of --output, or text.")
    @Nullable
    public TranscriptFormat format;

    @Option(
            names = "--output",
            paramLabel = "PATH",
            description = "A file to write, or a folder that gets a file for each input. Default: standard output.")
    @Nullable
    public String output;

    @Mixin
    public StyleOption style = new StyleOption();

    /** Returns the format and the style. Takes whether people, and not programs, read plain text. */
    public TranscriptSettings settings(boolean forPeople) {
        TranscriptSettings defaults = TranscriptSettings.of(format());
        return defaults.withStyle(style.or(forPeople || defaults.style() == TextStyle.WRITTEN));
    }

    public TranscriptFormat format() {
        return format != null
                ? format
                : TranscriptFormat.ofFileName(Objects.requireNonNullElse(output, ""))
                        .orElse(TranscriptFormat.TEXT);
    }

    /** Checks where the transcripts of some streams will go, before any slow work. */
    public Destinations destinations(Console console, List<String> streams, List<Path> inputs) throws IOException {
        boolean folder = output != null
                && (output.endsWith("/") || output.endsWith(File.separator) || Files.isDirectory(Path.of(output)));
        if (!folder && streams.size() > 1 && format().holdsOneStream()) {
            throw new UsageException("subtitles are for one recording; give a folder, as in --output subtitles/");
        }
        Map<String, Path> files = new LinkedHashMap<>();
        if (output == null || output.equals("-")) {
            return new Destinations(console, files);
        }
        for (String stream : streams) {
            Path file = folder
                    ? Path.of(output).resolve(NistFiles.stem(stream) + "." + format().extension())
                    : Path.of(output);
            if (folder && files.containsValue(file)) {
                throw new UsageException("two inputs would both be written to " + file + "; rename one");
            }
            files.put(stream, file);
        }
        if (folder) {
            Writable.requireFolder(Path.of(output));
        }
        for (Path file : new LinkedHashSet<>(files.values())) {
            Writable.requireFile(file, Files.exists(file) ? inputs : List.of());
        }
        return new Destinations(console, files);
    }
}
