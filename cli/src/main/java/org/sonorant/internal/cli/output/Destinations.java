package org.sonorant.internal.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.format.Writable;

/** Where each stream's text goes. A file is replaced only once there is something for it. One thread at a time uses it. */
public final class Destinations implements AutoCloseable {
    private final Console console;
    private final Map<String, Path> files;
    private @Nullable Path current;
    private @Nullable OutputStream open;

    /** Takes the file of each stream, or none for standard output. Streams that share a file come in a row. */
    Destinations(Console console, Map<String, Path> files) {
        this.console = console;
        this.files = files;
    }

    boolean isStandardOutput() {
        return files.isEmpty();
    }

    public void write(String stream, String text) {
        Path file = files.get(stream);
        if (file == null) {
            console.write(text);
            return;
        }
        try {
            if (open == null || !file.equals(current)) {
                close();
                current = file;
                open = Files.newOutputStream(file);
            }
            open.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(Writable.refusal(file, e));
        }
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            open.close();
        }
    }
}
