package org.sonorant.audio;

import java.io.IOException;
import java.util.OptionalDouble;

/** A stream of MP3 or MP2 frames, with whatever tags and stray bytes lie between them. */
final class Mp3Source extends MixedSource {
    /** How far into a file the first frame may be. */
    private static final int SEARCH_BYTES = 16_384;

    /** Any data holds bytes that look like a header, but hardly this many, each where the last one points. */
    private static final int FRAMES_AS_PROOF = 4;

    private final ByteInput input;
    private final Mp3Header first;
    private final byte[] frame = new byte[Mp3Header.MAX_FRAME_SIZE];
    private final Damage damage = new Damage();
    private Mp3FrameDecoder decoder;
    private Mp3Extent extent;
    private long position;

    private Mp3Source(ByteInput input, Mp3Header first, Downmix downmix) throws AudioException {
        super(first.sampleRate(), Mp3Header.MAX_SAMPLES, downmix);
        this.input = input;
        this.first = first;
        downmix.expect(first.channels(), first.sampleRate());
        this.decoder = new Mp3FrameDecoder(first.channels());
        Mp3Extent declared = input.has(first.frameSize()) ? Mp3Extent.declaredBy(input, first) : null;
        this.extent = declared == null ? Mp3Extent.assumedFor(first) : declared;
    }

    static boolean starts(ByteInput input) throws AudioException {
        return firstFrameOffset(input) >= 0;
    }

    /** Tells whether a chain of frames starts with the first byte. */
    static boolean surelyStarts(ByteInput input) throws AudioException {
        return input.has(Mp3Header.SIZE)
                && new Mp3Header(input.peekInt(0)).layer() == 3
                && framesStartAt(input, 0, false);
    }

    static AudioSource open(ByteInput input, Downmix downmix) throws AudioException {
        int offset = firstFrameOffset(input);
        if (offset < 0) {
            throw input.unsupported("tagged audio other than MP3");
        }
        input.skipHeader(offset);
        Mp3Header first = new Mp3Header(input.peekInt(0));
        // JLayer reads these with the bit allocation tables of MPEG-1.
        if (first.layer() == 2 && !first.isMpeg1()) {
            throw input.unsupported("MP2 below 32 kHz");
        }
        return new Mp3Source(input, first, downmix);
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return extent.total() > 0 ? OptionalDouble.of((double) extent.total() / sampleRate()) : OptionalDouble.empty();
    }

    private static int firstFrameOffset(ByteInput input) throws AudioException {
        for (int offset = 0; offset < SEARCH_BYTES && input.has(offset + Mp3Header.SIZE); offset++) {
            if (framesStartAt(input, offset, offset == 0)) {
                return offset;
            }
        }
        return -1;
    }

    /** Follows a chain of frames. Where a frame is {@code expected}, the chain may be cut by the end of the file. */
    private static boolean framesStartAt(ByteInput input, int offset, boolean expected) throws AudioException {
        Mp3Header start = new Mp3Header(input.peekInt(offset));
        int next = offset;
        for (int count = 0; count < FRAMES_AS_PROOF; count++) {
            if (!input.has(next + Mp3Header.SIZE)) {
                return expected || (count > 1 && input.available() == next);
            }
            Mp3Header header = new Mp3Header(input.peekInt(next));
            if (!header.continues(start)) {
                return count > 0 && input.matches(next, "TAG");
            }
            next += header.frameSize();
        }
        return true;
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        if (!findFrame()) {
            boolean withinHeader = input.read() == 0xFF;
            return end(withinHeader);
        }
        Mp3Header header = new Mp3Header(input.peekInt(0));
        if (!input.has(header.frameSize())) {
            return end(true);
        }
        Mp3Extent declared = Mp3Extent.declaredBy(input, header);
        input.readNBytes(frame, 0, header.frameSize());
        if (declared != null) {
            extent = declared;
            position = 0;
            return 0;
        }
        decode(header, block);
        int count = keep(block, extent.from(position), extent.to(position, header.samples()));
        position += header.samples();
        return count;
    }

    private boolean findFrame() throws AudioException {
        boolean inStep = true;
        boolean audioSkipped = false;
        while (input.has(Mp3Header.SIZE)) {
            Mp3Header header = new Mp3Header(input.peekInt(0));
            if ((inStep && header.continues(first)) || framesStartAt(input, 0, false)) {
                if (!header.continues(first)) {
                    throw input.unsupported("MP3 whose sample rate or layer changes");
                }
                if (audioSkipped) {
                    damage.noteAt(secondsMade());
                }
                return true;
            }
            if (!(inStep && Tags.skip(input))) {
                // Zeros after a tag or between joined files are padding; within the declared length they are a hole.
                audioSkipped |= input.read() != 0 || position < extent.total();
                inStep = false;
            }
        }
        return false;
    }

    private void decode(Mp3Header header, float[] block) {
        if (header.channels() != decoder.channels()) {
            decoder = new Mp3FrameDecoder(header.channels());
            downmix.widenTo(header.channels());
        }
        if (!decoder.decode(frame, header, downmix, block)) {
            damage.noteAt(secondsMade());
            decoder = new Mp3FrameDecoder(header.channels());
        }
    }

    private int end(boolean withinFrame) throws AudioException {
        damage.report(input);
        // Some encoders count the Xing frame itself.
        if (withinFrame || position + first.samples() < extent.total()) {
            throw new TruncatedAudioException(input.name(), secondsMade());
        }
        return END;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
