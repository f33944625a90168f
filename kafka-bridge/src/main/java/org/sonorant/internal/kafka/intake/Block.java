package org.sonorant.internal.kafka.intake;

import java.nio.ByteBuffer;
import org.sonorant.audio.RawFormat;

/**
 * Whole frames of a stream. A block that starts after the end of the one before shows a gap, and may be empty.
 *
 * @param firstFrame counts from the stream's start
 * @param bytes is read from its position to its limit, and has an array
 */
public record Block(RawFormat layout, long firstFrame, ByteBuffer bytes) {
    /** A block is one step of a lane, which others wait for. */
    static final int BLOCKS_A_SECOND = 10;

    public int frames() {
        return bytes.remaining() / layout.bytesPerFrame();
    }
}
