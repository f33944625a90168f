package org.sonorant.internal.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens the bytes of a user's file or pipe, unpacking gzip, with errors that name the file. */
public final class InputFile {
    private static final byte[] GZIP_MAGIC = {0x1f, (byte) 0x8b};
    private static final int BUFFER_BYTES = 1 << 16;

    private InputFile() {}

    public static BufferedInputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": this is a folder; name a file in it");
        }
        BufferedInputStream raw = new BufferedInputStream(openRaw(file), BUFFER_BYTES);
        try {
            boolean packed = Arrays.equals(peek(raw, GZIP_MAGIC.length), GZIP_MAGIC);
            InputStream content = packed ? new GZIPInputStream(raw, BUFFER_BYTES) : raw;
            return new BufferedInputStream(new NamingErrors(file, content), BUFFER_BYTES);
        } catch (IOException e) {
            raw.close();
            throw unreadable(file, e);
        }
    }

    /** Returns up to {@code count} bytes and leaves them in the stream. */
    public static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return head;
    }

    private static InputStream openRaw(Path file) throws IOException {
        if (Files.notExists(file)) {
            throw new IOException(file + ": no such file; check the path");
        }
        try {
            // The channel behind Files.newInputStream seeks, which a pipe can't.
            return file.getFileSystem().equals(FileSystems.getDefault())
                    ? new FileInputStream(file.toFile())
                    : Files.newInputStream(file);
        } catch (FileNotFoundException e) {
            throw new IOException(file + ": the file can't be opened; check the path and its permissions", e);
        }
    }

    private static IOException unreadable(Path file, IOException cause) {
        return cause instanceof EOFException || cause instanceof ZipException
                ? new IOException(file + ": the gzip data is damaged or cut short; copy the file again", cause)
                : new IOException(file + ": the file can't be read (" + cause.getMessage() + ")", cause);
    }

    private static final class NamingErrors extends FilterInputStream {
        private final Path file;

        NamingErrors(Path file, InputStream in) {
            super(in);
            this.file = file;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return in.read(buffer, offset, length);
            } catch (IOException e) {
                throw unreadable(file, e);
            }
        }
    }
}
