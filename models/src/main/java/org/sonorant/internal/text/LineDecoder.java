package org.sonorant.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Decodes each line as UTF-8 or, failing that, as Windows-1252. Deciding by the line needs no second pass, and is
 * right for corpora that were joined from files of both kinds.
 */
final class LineDecoder extends Reader {
    private static final int LONGEST_LINE = 4 << 20;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final char UNDECODABLE = '\uFFFD';

    /** Western text has few accented letters in a row. Cyrillic, Greek or Asian text misread as Western has many. */
    private static final Pattern OTHER_CODE_PAGE = Pattern.compile("\\uFFFD|[\\u00C0-\\u00FF]{4}|[^\\x00-\\x7F]{6}");

    private final Path file;
    private final Charset units;
    private final Reader in;
    private final CharBuffer block = CharBuffer.allocate(1 << 16).flip();
    private String line = "";
    private int column;
    private int lineNumber = 1;

    /** Takes the charset in which lines are found: one of UTF-16, which is then all the decoding, or Latin-1 for bytes. */
    LineDecoder(Path file, InputStream bytes, Charset units) {
        this.file = file;
        this.units = units;
        in = new InputStreamReader(bytes, units.newDecoder());
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (column == line.length() && !nextLine()) {
            return -1;
        }
        int count = Math.min(length, line.length() - column);
        line.getChars(column, column + count, buffer, offset);
        column += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean nextLine() throws IOException {
        String raw = "";
        char last = 0;
        while (!endsLine(last) && (block.hasRemaining() || fill())) {
            raw = raw.concat(restOfLineInBlock());
            last = raw.charAt(raw.length() - 1);
            if (raw.length() > LONGEST_LINE) {
                throw new IOException(file + ": a line is longer than 4 MB; break it into lines");
            }
        }
        line = units.equals(ISO_8859_1) ? decode(raw.getBytes(ISO_8859_1)) : raw;
        column = 0;
        lineNumber += last == '\n' ? 1 : 0;
        return !line.isEmpty();
    }

    private String restOfLineInBlock() throws IOException {
        char[] chars = block.array();
        int start = block.position();
        int end = start;
        do {
            if (chars[end] < '\b') {
                throw new IOException(file + ": this is not a text file; give plain text in UTF-8");
            }
        } while (!endsLine(chars[end++]) && end < block.limit());
        block.position(end);
        return new String(chars, start, end - start);
    }

    private static boolean endsLine(char unit) {
        return unit == '\n' || unit == '\r';
    }

    private boolean fill() throws IOException {
        try {
            in.read(block.clear());
            return block.flip().hasRemaining();
        } catch (CharacterCodingException e) {
            throw new IOException(file + ": the UTF-16 text is damaged; save the file again as UTF-8", e);
        }
    }

    private String decode(byte[] bytes) throws IOException {
        String utf8 = new String(bytes, UTF_8);
        // The file itself may hold a replacement character.
        if (utf8.indexOf(UNDECODABLE) < 0 || Arrays.equals(utf8.getBytes(UTF_8), bytes)) {
            return utf8;
        }
        String western = new String(bytes, WINDOWS_1252);
        boolean partlyUtf8 = utf8.chars().anyMatch(c -> c > 0x7f && c != UNDECODABLE);
        if (partlyUtf8 || OTHER_CODE_PAGE.matcher(western).find()) {
            throw new IOException(
                    file + ":" + lineNumber + ": the text is neither UTF-8 nor Windows-1252; save the file as UTF-8");
        }
        return western;
    }
}
