package org.sonorant.internal.cli.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.UUID;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.format.Writable;

/** A text file that is being written, so that a full disk or a crash costs nothing that it held before. */
public final class OutputFile {
    private static final int SNIFFED_BYTES = 4096;
    private static final int LONGEST_NAME_BYTES = 255;
    private static final String PARTIAL = ".partial";

    /** What becomes of a file's earlier content. */
    enum Mode {
        /** It is replaced once the new content is whole. */
        REPLACE,
        /** As above, but a new file is written in place, and nothing is deleted: live speech can't be heard again. */
        LIVE,
        APPEND
    }

    private final Path file;
    private final Path written;
    private final Mode mode;
    private final OutputStream out;
    private long size;

    private OutputFile(Path file, Path written, Mode mode, OutputStream out, long size) {
        this.file = file;
        this.written = written;
        this.mode = mode;
        this.out = out;
        this.size = size;
    }

    /** Checks that a file can be written, and is neither an input nor a recording that the shell has put there. */
    public static void requireReplaceable(Path file, Collection<Path> inputs) throws IOException {
        Writable.requireFile(file, inputs);
        if (hasContent(file) && (Recordings.hasAudioName(file) || !seemsText(file))) {
            throw new IOException(file + ": this is a recording or other data, and text would replace it;"
                    + " name another file to write");
        }
    }

    static OutputFile open(Path named, Mode mode) throws IOException {
        // A link is written through, and a pipe or a device can't be replaced.
        Path file = Files.isRegularFile(named) ? named.toRealPath() : named;
        boolean special = Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file));
        if (special || mode == Mode.APPEND || (mode == Mode.LIVE && !hasContent(file))) {
            long size = hasContent(file) ? Files.size(file) : 0;
            OutputFile direct =
                    new OutputFile(file, file, mode, Files.newOutputStream(file, CREATE, WRITE, APPEND), size);
            direct.write(size > 0 && !endsWithLine(file) ? "\n" : "");
            return direct;
        }
        Path part = file.resolveSibling("sonorant-" + UUID.randomUUID() + ".part");
        OutputFile staged = new OutputFile(file, part, mode, Files.newOutputStream(part, CREATE_NEW, WRITE), 0);
        if (mode == Mode.REPLACE) {
            part.toFile().deleteOnExit();
        }
        PosixFileAttributeView earlier = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (earlier != null && Files.exists(file)) {
            Files.setPosixFilePermissions(part, earlier.readAttributes().permissions());
        }
        return staged;
    }

    /** Adds an ending to a name. A name that no disk would take is cut, and a hash keeps it apart from others. */
    static Path fitting(Path stem, String ending) {
        String name = String.valueOf(stem.getFileName());
        String tail = ending;
        for (int hash = name.hashCode(); (name + tail).getBytes(UTF_8).length > LONGEST_NAME_BYTES; ) {
            name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
            tail = "~" + Integer.toHexString(hash) + ending;
        }
        return stem.resolveSibling(name + tail);
    }

    static boolean hasContent(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) > 0;
    }

    /** Writes whole lines, or none of them. */
    void write(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            out.write(bytes);
            size += bytes.length;
        } catch (IOException e) {
            if (Files.isRegularFile(written)) {
                try (RandomAccessFile cut = new RandomAccessFile(written.toFile(), "rw")) {
                    cut.setLength(size);
                }
            }
            throw e;
        }
    }

    void commit() throws IOException {
        out.close();
        if (isStaged()) {
            Files.move(written, file, StandardCopyOption.ATOMIC_MOVE);
            Files.deleteIfExists(fitting(file, PARTIAL));
        }
    }

    boolean isStaged() {
        return !written.equals(file);
    }

    /** Keeps the new content beside the file, and returns where. Live speech keeps a name that no later run takes. */
    Path setAside() throws IOException {
        out.close();
        return mode == Mode.LIVE
                ? written
                : Files.move(written, fitting(file, PARTIAL), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Leaves the earlier content as it is. */
    void abandon(boolean holdsWords) throws IOException {
        out.close();
        if (isStaged() && (mode == Mode.REPLACE || !holdsWords)) {
            Files.deleteIfExists(written);
        }
    }

    private static boolean endsWithLine(Path file) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(in.length() - 1);
            return in.read() == '\n';
        }
    }

    private static boolean seemsText(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(SNIFFED_BYTES);
            String start = new String(head, ISO_8859_1);
            boolean utf16 = start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF");
            return utf16 || start.chars().noneMatch(code -> code < '\t');
        }
    }
}
