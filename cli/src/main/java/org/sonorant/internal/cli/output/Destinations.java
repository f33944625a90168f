package org.sonorant.internal.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    private boolean partial;
    private @Nullable Origins origins;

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

    /** Tells whether the text is saved, and does not go to a pipe or a device. */
    boolean isSaved() {
        return path != null && (folder || Files.isRegularFile(path) || !Files.exists(path));
    }

    public boolean isFolder() {
        return folder;
    }

    public List<TranscriptFormat> formats() {
        return formats;
    }

    /** Tells whether each of a recording's transcripts is there and current. It throws if one is another's. */
    public boolean hasTranscriptsOf(Recordings.Named transcript, Path recording) throws IOException {
        boolean all = true;
        for (TranscriptFormat format : formats) {
            Path file = fileOf(transcript, format);
            all &= file != null && Files.isRegularFile(file) && origins().isCurrent(file, recording);
        }
        return all;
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

    /** Notes that audio has failed, so that what is written is not the whole transcript. */
    public void notePartial() {
        partial = true;
    }

    /** Ends a recording. If it had no word, its empty transcript replaces an earlier one only if that is asked for. */
    public void finish(Recordings.Named recording, boolean evenIfEmpty) throws IOException {
        holdsResult |= holdsWords || evenIfEmpty;
        if (folder) {
            commit(recording.path());
        }
    }

    /** Puts what has been written in its place. Without this call, {@link #close} leaves earlier files as they are. */
    public void commit() throws IOException {
        commit(Optional.empty());
    }

    private void commit(Optional<Path> recording) throws IOException {
        try {
            for (Map.Entry<Path, OutputFile> entry : open.entrySet()) {
                if (holdsResult) {
                    commit(entry.getKey(), entry.getValue(), recording);
                }
            }
        } finally {
            close();
            holdsWords = false;
            holdsResult = false;
            partial = false;
        }
    }

    private void commit(Path file, OutputFile output, Optional<Path> recording) throws IOException {
        try {
            // In a folder, a file under the transcript's name says that its recording is done.
            if (partial && output.isStaged() && (folder || OutputFile.hasContent(file))) {
                console.message(file + ": not written, as the transcript is partial; the words so far are in "
                        + output.setAside());
                return;
            }
            output.commit();
            if (recording.isPresent()) {
                origins().note(file, recording.get());
            }
        } catch (IOException e) {
            throw Writable.refusal(file, e);
        }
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
        return folder && path != null
                ? OutputFile.fitting(path.resolve(recording.name()), "." + format.extension())
                : path;
    }

    private Origins origins() throws IOException {
        if (origins == null) {
            origins = new Origins(Objects.requireNonNull(path));
        }
        return origins;
    }
}
