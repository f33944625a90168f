package org.sonorant.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;

/**
 * Opens a user's text file: UTF-8, UTF-16 or Windows-1252, with any line ending, gzipped or not. Bytes that fit none
 * of these are an error, and are never replaced.
 */
public final class TextFile {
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
            BufferedReader text =
                    new BufferedReader(new LineDecoder(file, bytes, unitsOf(InputFile.peek(bytes, sniffed))));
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

    /** Without a byte order mark, UTF-16 shows in that every other byte of Latin text is zero. */
    private static Charset unitsOf(byte[] head) {
        if (head.length < 2) {
            return ISO_8859_1;
        }
        int mark = (head[0] & 0xff) << 8 | (head[1] & 0xff);
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (mark == 0xfffe || (zeros[0] == 0 && zeros[1] > head.length / 3)) {
            return UTF_16LE;
        }
        return mark == 0xfeff || (zeros[1] == 0 && zeros[0] > head.length / 3) ? UTF_16BE : ISO_8859_1;
    }
}
