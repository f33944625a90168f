package org.sonorant.internal.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.format.Writable;
import org.sonorant.transcript.TranscriptFormat;

/** Where each recording's text goes: to standard output, to one file, or into a folder. One thread at a time uses it. */
public final class Destinations implements AutoCloseable {
    private final Console console;
    private final @Nullable Path path;
    private final boolean folder;
    private final List<TranscriptFormat> formats;
    private final OutputFile.Mode mode;
    private final Map<Path, OutputFile> open = new LinkedHashMap<>();
    private boolean holdsWords;
    private boolean holdsResult;

    Destinations(
            Console console,
            @Nullable Path path,
            boolean folder,
            List<TranscriptFormat> formats,
            OutputFile.Mode mode) {
        this.console = console;
        this.path = path;
        this.folder = folder;
        this.formats = formats;
        this.mode = mode;
    }

    public boolean isStandardOutput() {
        return path == null;
    }

    public boolean isFolder() {
        return folder;
    }

    public List<TranscriptFormat> formats() {
        return formats;
    }

    /** Tells whether each of a recording's transcripts is there, and no older than it. */
    public boolean hasTranscriptsOf(Recordings.Named transcript, Path recording) throws IOException {
        for (TranscriptFormat format : formats) {
            Path file = fileOf(transcript, format);
            if (file == null
                    || !Files.isRegularFile(file)
                    || Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(recording)) < 0) {
                return false;
            }
        }
        return true;
    }

    public void write(Recordings.Named recording, TranscriptFormat format, String text) {
        Path file = fileOf(recording, format);
        if (file == null) {
            console.write(text);
            return;
        }
        try {
            OutputFile output = open.get(file);
            if (output == null) {
                if (folder) {
                    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
                }
                output = OutputFile.open(file, mode);
                open.put(file, output);
            }
            output.write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(Writable.refusal(file, e));
        }
    }

    /** Notes that what has been written is worth keeping, even if its recording fails later. */
    void noteWords() {
        holdsWords = true;
    }

    /** Ends a recording. If it had no word, its empty transcript replaces an earlier one only if that is asked for. */
    public void finish(boolean evenIfEmpty) {
        holdsResult |= holdsWords || evenIfEmpty;
        if (folder) {
            try {
                commit();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Puts what has been written in its place. Without this call, {@link #close} leaves earlier files as they are. */
    public void commit() throws IOException {
        for (Map.Entry<Path, OutputFile> entry : open.entrySet()) {
            try {
                if (holdsResult) {
                    entry.getValue().commit();
                }
            } catch (IOException e) {
                throw Writable.refusal(entry.getKey(), e);
            }
        }
        close();
        holdsWords = false;
        holdsResult = false;
    }

    @Override
    public void close() throws IOException {
        for (OutputFile output : open.values()) {
            output.abandon(holdsWords);
        }
        open.clear();
    }

    @Nullable
    Path fileOf(Recordings.Named recording, TranscriptFormat format) {
        return folder && path != null ? path.resolve(recording.name() + "." + format.extension()) : path;
    }
}
