package org.sonorant.audio;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named stream of bytes that can be looked into before it is read. It waits only for bytes that are asked for. */
final class ByteInput extends InputStream {
    /** Tells whether a kind of file starts at an offset. */
    interface Start {
        boolean isAt(ByteInput input, int offset) throws AudioException;
    }

    /** The furthest that one can look ahead. */
    static final int CAPACITY = 1 << 15;

    private static final int MOST_REMEMBERED = 4 << 20;

    private final InputStream stream;
    private final String name;
    private final byte[] buffer = new byte[CAPACITY];
    private int start;
    private int end;
    private @Nullable ByteArrayOutputStream remembered;
    private boolean ended;

    ByteInput(InputStream stream, String name) {
        this.stream = Objects.requireNonNull(stream, "stream");
        this.name = Objects.requireNonNull(name, "name");
    }

    String name() {
        return name;
    }

    /** Keeps what is read from now on, up to a limit, so that another decoder can start again. */
    void remember() {
        remembered = new ByteArrayOutputStream();
    }

    void forget() {
        remembered = null;
    }

    /** Returns the stream from where it was remembered, to use in this one's place, or null if too much has passed. */
    @Nullable
    ByteInput rewound() {
        return remembered == null
                ? null
                : new ByteInput(
                        new SequenceInputStream(new ByteArrayInputStream(remembered.toByteArray()), stream), name);
    }

    /** Waits until {@code count} bytes can be peeked, and returns false if the stream ends first. */
    boolean has(int count) throws AudioException {
        while (end - start < count && !ended) {
            fill();
        }
        return end - start >= count;
    }

    /** Returns an unsigned byte that {@link #has} has vouched for. */
    int peek(int offset) {
        return buffer[start + offset] & 0xFF;
    }

    /** Returns a big-endian number that {@link #has} has vouched for. */
    int peekInt(int offset) {
        return peek(offset) << 24 | peek(offset + 1) << 16 | peek(offset + 2) << 8 | peek(offset + 3);
    }

    /** Tells whether the bytes at {@code offset} spell {@code magic} in Latin-1. */
    boolean matches(int offset, String magic) throws AudioException {
        for (int i = 0; i < magic.length(); i++) {
            if (!has(offset + i + 1) || peek(offset + i) != magic.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns how many of the bytes at hand come before a file whose first byte is {@code first}. At the end it is 0. */
    int bytesBefore(char first, Start file) throws AudioException {
        int most = has(1) ? Math.min(available(), CAPACITY / 2) : 0;
        int count = 0;
        while (count < most && !(peek(count) == first && file.isAt(this, count))) {
            count++;
        }
        return count;
    }

    /** Passes over all that comes before such a file, and returns false if none comes. */
    boolean skipTo(char first, Start file) throws AudioException {
        for (int count; (count = bytesBefore(first, file)) > 0; ) {
            start += count;
        }
        return has(1);
    }

    /** Reads a part of a header, which must be there. */
    ByteBuffer header(int count) throws IOException {
        if (!has(count)) {
            throw headerCutShort();
        }
        return ByteBuffer.wrap(readNBytes(count));
    }

    /** Passes over a part of a header, which must be there. */
    void skipHeader(long count) throws AudioException {
        if (!discard(count)) {
            throw headerCutShort();
        }
    }

    /** Passes over bytes without seeking, and returns false if the stream ends first. */
    boolean discard(long count) throws AudioException {
        long left = count;
        while (left > 0 && has(1)) {
            int step = (int) Math.min(left, end - start);
            start += step;
            left -= step;
        }
        return left <= 0;
    }

    AudioException damaged(String detail) {
        return new AudioException(name, "the file is damaged (" + detail + ")", "copy or export it again");
    }

    AudioException headless() {
        return new AudioException(
                name,
                "this is a later part of a recording, and the first chunk, which holds the header, is missing",
                "join all of the chunks in order, from the first");
    }

    AudioException unsupported(String format) {
        return new ForeignFormatException(name, format);
    }

    @Override
    public int available() {
        return end - start;
    }

    @Override
    public int read() throws AudioException {
        return has(1) ? buffer[start++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws AudioException {
        if (length > 0 && !has(1)) {
            return -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, bytes, offset, count);
        start += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    private AudioException headerCutShort() {
        return new AudioException(name, "the file is cut short before its first sample", "copy or record it again");
    }

    private void fill() throws AudioException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        try {
            int count = stream.read(buffer, end, buffer.length - end);
            ended = count < 0;
            if (remembered != null && count > 0) {
                remembered.write(buffer, end, count);
                remembered = remembered.size() > MOST_REMEMBERED ? null : remembered;
            }
            end += Math.max(count, 0);
        } catch (AudioException e) {
            throw e;
        } catch (IOException e) {
            String reason =
                    Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
            throw new AudioException(name, "reading failed (" + reason + ")", "check its source and try again")
                    .because(e);
        }
    }
}
