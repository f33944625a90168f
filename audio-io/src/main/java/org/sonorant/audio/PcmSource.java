package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.audio.RawDoubt;

/** Uncompressed samples: a raw stream, or what follows the header of a WAV, AIFF or AU file. WAV files may be joined. */
final class PcmSource extends MixedSource {
    private static final long UNTIL_END = -1;

    private static final int BLOCK_BYTES = 8192;

    private final ByteInput input;
    private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
    private final float[] frame = new float[RawFormat.MAX_CHANNELS];
    private RawFormat format;
    private long length;
    private long framesOfEarlierFiles;
    private boolean isWav;
    private @Nullable RawDoubt doubt;

    PcmSource(ByteInput input, RawFormat format, long lengthInBytes, Downmix downmix) throws AudioException {
        super(format.sampleRate(), BLOCK_BYTES / format.bytesPerFrame(), downmix);
        this.input = input;
        this.format = format;
        downmix.expect(format.channels(), format.sampleRate());
        length = lengthInBytes;
    }

    /** Reads samples whose format is only the user's word. */
    static PcmSource raw(ByteInput input, RawFormat format, Downmix downmix) throws AudioException {
        PcmSource source = new PcmSource(input, format, UNTIL_END, downmix);
        source.doubt = new RawDoubt(input.name(), format, source::warn);
        return source;
    }

    static PcmSource ofWav(ByteInput input, WavFile header, Downmix downmix) throws AudioException {
        PcmSource source = new PcmSource(input, header.layout(input), header.length, downmix);
        source.isWav = true;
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
                : OptionalDouble.of((double) declaredFrames() / sampleRate());
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        return nextBlock(block, Long.MAX_VALUE);
    }

    int nextBlock(float[] block, long mostFrames) throws IOException {
        int frameSize = format.bytesPerFrame();
        long framesLeft = length == UNTIL_END ? mostFrames : declaredFrames() - samplesMade();
        if (framesLeft == 0) {
            // A recorder that crashes leaves the length that it wrote last.
            if (!Tags.samplesFollow(input, (int) (length % frameSize))) {
                return startNextWav();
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
        // Where no length is given, only the next header shows the end.
        int held = isWav && length == UNTIL_END ? input.bytesBefore('R', Container.WAV::isAt) : input.available();
        if (held < frameSize) {
            return startNextWav();
        }
        int count = (int) Math.min(Math.min(framesLeft, blockSize()), Math.min(held, BLOCK_BYTES) / frameSize);
        input.readNBytes(bytes.array(), 0, count * frameSize);
        for (int i = 0; i < count; i++) {
            format.decodeFrame(bytes, i, frame);
            downmix.put(frame, block, i);
        }
        if (doubt != null) {
            doubt.add(bytes.slice(0, count * frameSize));
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    private long declaredFrames() {
        return framesOfEarlierFiles + length / format.bytesPerFrame();
    }

    private int startNextWav() throws IOException {
        if (!isWav || !input.skipTo('R', Container.WAV::isAt)) {
            return END;
        }
        WavFile header = WavFile.read(input);
        format = header.layout(input);
        if (format.sampleRate() != sampleRate()) {
            throw new AudioException(input.name(), "it joins WAV files of different rates", "keep them apart");
        }
        downmix.expect(format.channels(), sampleRate());
        length = header.length;
        framesOfEarlierFiles = samplesMade();
        return 0;
    }
}
