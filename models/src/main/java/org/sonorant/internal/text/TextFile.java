package org.sonorant.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Opens a user's text file: UTF-8, UTF-16 or Windows-1252, with any line ending, gzipped or not. Bytes that fit none
 * of these are an error, and are never replaced.
 */
public final class TextFile {
    /** In bytes, or in the characters of UTF-16. */
    static final int LONGEST_LINE = 4 << 20;

    private static final int SNIFFED_BYTES = 1024;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private TextFile() {}

    /** Opens a file for reading by lines. Every exception's message names the file and the cause. */
    public static BufferedReader open(Path file) throws IOException {
        return open(file, InputFile.open(file));
    }

    /** Reads a file that {@link InputFile} has opened already, since a pipe can't be opened twice. */
    public static BufferedReader open(Path file, BufferedInputStream bytes) throws IOException {
        return open(file, bytes, SNIFFED_BYTES);
    }

    /** Reads a pipe whose lines must be answered as they come, so it looks no further ahead than a byte order mark. */
    public static BufferedReader ofPipe(Path name, InputStream pipe) throws IOException {
        return open(name, new BufferedInputStream(pipe), 2);
    }

    private static BufferedReader open(Path file, BufferedInputStream bytes, int sniffed) throws IOException {
        try {
            Optional<Charset> utf16 = utf16Of(InputFile.peek(bytes, sniffed));
            BufferedReader text = new BufferedReader(
                    utf16.isPresent() ? new Utf16Reader(file, bytes, utf16.get()) : new LineDecoder(file, bytes));
            text.mark(1);
            if (text.read() != BYTE_ORDER_MARK) {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    static IOException notText(Path file) {
        return new IOException(file + ": this is not a text file; give plain text in UTF-8");
    }

    static IOException lineTooLong(Path file) {
        return new IOException(file + ": a line is longer than 4 MB; break it into lines");
    }

    /** Without a byte order mark, UTF-16 shows in that every other byte of Latin text is zero. */
    private static Optional<Charset> utf16Of(byte[] head) {
        if (head.length < 2) {
            return Optional.empty();
        }
        int mark = (head[0] & 0xff) << 8 | (head[1] & 0xff);
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (mark == 0xfffe || (zeros[0] == 0 && zeros[1] > head.length / 3)) {
            return Optional.of(UTF_16LE);
        }
        if (mark == 0xfeff || (zeros[1] == 0 && zeros[0] > head.length / 3)) {
            return Optional.of(UTF_16BE);
        }
        return Optional.empty();
    }

    private static final class Utf16Reader extends Reader {
        private final Path file;
        private final Reader in;
        private int column;

        Utf16Reader(Path file, BufferedInputStream bytes, Charset charset) {
            this.file = file;
            this.in = new InputStreamReader(bytes, charset.newDecoder());
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            try {
                int count = in.read(buffer, offset, length);
                for (int i = 0; i < count; i++) {
                    if (buffer[offset + i] == 0) {
                        throw notText(file);
                    }
                    column = buffer[offset + i] == '\n' || buffer[offset + i] == '\r' ? 0 : column + 1;
                    if (column > LONGEST_LINE) {
                        throw lineTooLong(file);
                    }
                }
                return count;
            } catch (CharacterCodingException e) {
                throw new IOException(file + ": the UTF-16 text is damaged; save the file again as UTF-8", e);
            }
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
