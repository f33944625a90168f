package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Uncompressed samples: a raw stream, or what follows the header of a WAV, AIFF or AU file. */
final class PcmSource extends BlockSource {
    static final long UNTIL_END = -1;

    private static final int BLOCK_BYTES = 8192;

    private final ByteInput input;
    private final RawFormat format;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
    private final boolean lengthKnown;
    private final long frames;

    PcmSource(ByteInput input, RawFormat format, long lengthInBytes) {
        super(format.sampleRate(), BLOCK_BYTES / format.bytesPerFrame());
        this.input = input;
        this.format = format;
        this.lengthKnown = lengthInBytes >= 0;
        this.frames = lengthKnown ? lengthInBytes / format.bytesPerFrame() : Long.MAX_VALUE;
    }

    /**
     * Interprets a header's 32-bit length. A writer that cannot seek back leaves 0, or a number close to the largest
     * signed or unsigned one: sox writes about 0x7F000000 or 0x7FFFF000, arecord 0x80000000 and ffmpeg 0xFFFFFFFF.
     */
    static long declaredLength(long length) {
        boolean placeholder = length <= 0 || (length >= 0x7EFF0000L && length <= 0x80000000L) || length >= 0xFFFF0000L;
        return placeholder ? UNTIL_END : length;
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        long framesLeft = frames - samplesMade();
        if (framesLeft == 0) {
            return END;
        }
        int frameSize = format.bytesPerFrame();
        if (!input.has(frameSize)) {
            if (lengthKnown) {
                throw new TruncatedAudioException(input.name(), secondsMade());
            }
            return END;
        }
        int count = (int) Math.min(framesLeft, Math.min(block.length, input.available() / frameSize));
        input.readNBytes(bytes.array(), 0, count * frameSize);
        format.decode(bytes, count, block, 0);
        return count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
