package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.audio.RawDoubt;

/** Uncompressed samples: a raw stream, or what follows the header of a WAV, AIFF or AU file. */
final class PcmSource extends MixedSource {
    private static final long UNTIL_END = -1;

    private static final int BLOCK_BYTES = 8192;

    private final ByteInput input;
    private final RawFormat format;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
    private final float[] frame;
    private long length;
    private @Nullable RawDoubt doubt;

    PcmSource(ByteInput input, RawFormat format, long lengthInBytes, Downmix downmix) throws AudioException {
        super(format.sampleRate(), BLOCK_BYTES / format.bytesPerFrame(), downmix);
        this.input = input;
        this.format = format;
        downmix.expect(format.channels(), format.sampleRate());
        frame = new float[format.channels()];
        length = lengthInBytes;
    }

    /** Reads samples whose format is only the user's word. */
    static PcmSource raw(ByteInput input, RawFormat format, Downmix downmix) throws AudioException {
        PcmSource source = new PcmSource(input, format, UNTIL_END, downmix);
        source.doubt = new RawDoubt(input.name(), format, source::warn);
        return source;
    }

    /**
     * Interprets a header's 32-bit length. A writer that cannot seek back leaves 0, or a number close to the largest
     * signed or unsigned one: sox writes about 0x7F000000 or 0x7FFFF000, arecord 0x80000000 and ffmpeg 0xFFFFFFFF.
     */
    static long declaredLength(long length) {
        boolean placeholder = length <= 0 || (length >= 0x7EFF0000L && length <= 0x80000000L) || length >= 0xFFFF0000L;
        return placeholder ? UNTIL_END : length;
    }

    /** Tells whether the user has been told that the samples seem to have another format. */
    boolean seemsMisread() {
        return doubt != null && doubt.hasWarned();
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return length == UNTIL_END
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) length / format.bytesPerFrame() / sampleRate());
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        return nextBlock(block, Long.MAX_VALUE);
    }

    int nextBlock(float[] block, long mostFrames) throws IOException {
        int frameSize = format.bytesPerFrame();
        long framesLeft = length == UNTIL_END ? mostFrames : length / frameSize - samplesMade();
        if (framesLeft == 0) {
            // A recorder that crashes leaves the length that it wrote last.
            if (!Tags.samplesFollow(input, (int) (length % frameSize))) {
                return END;
            }
            length = UNTIL_END;
            return 0;
        }
        if (!input.has(frameSize)) {
            if (length != UNTIL_END) {
                throw new TruncatedAudioException(input.name(), secondsMade());
            }
            if (doubt != null) {
                doubt.end();
            }
            return END;
        }
        int count = (int) Math.min(framesLeft, Math.min(blockSize(), input.available() / frameSize));
        input.readNBytes(bytes.array(), 0, count * frameSize);
        for (int i = 0; i < count; i++) {
            format.decodeFrame(bytes, i, frame);
            downmix.put(frame, block, i);
        }
        if (doubt != null) {
            doubt.add(bytes.array(), count * frameSize);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
