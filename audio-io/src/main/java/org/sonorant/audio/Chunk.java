package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The heading of one part of a WAV or AIFF file. Its body follows in the input, padded to an even size. */
record Chunk(String id, long size) {
    static Chunk next(ByteInput input, ByteOrder order) throws IOException {
        ByteBuffer heading = input.header(8).order(order);
        return new Chunk(idAt(heading, 0), Integer.toUnsignedLong(heading.getInt(4)));
    }

    /** Returns a four-letter code, made safe to show in a message. */
    static String idAt(ByteBuffer bytes, int offset) {
        return StandardCharsets.ISO_8859_1
                .decode(bytes.slice(offset, 4))
                .toString()
                .replaceAll("[^ -~]", "?");
    }

    /** Returns the body's first bytes, at least {@code least} and at most {@code most}, and passes over the rest. */
    ByteBuffer read(ByteInput input, int least, int most) throws IOException {
        if (size < least) {
            throw input.damaged("its " + id.strip() + " chunk is too short");
        }
        ByteBuffer body = input.header((int) Math.min(size, most));
        input.skipHeader(size - body.limit());
        skipPadding(input);
        return body;
    }

    void skip(ByteInput input) throws AudioException {
        input.skipHeader(size);
        skipPadding(input);
    }

    private void skipPadding(ByteInput input) throws AudioException {
        // Some writers leave the padding out, and then the next chunk's first letter is here.
        if (size % 2 == 1 && input.has(1) && !Character.isLetter(input.peek(0))) {
            input.skipHeader(1);
        }
    }
}
