package org.sonorant.audio;

import org.jspecify.annotations.Nullable;

/**
 * Which of an MP3's decoded samples are the recording. The encoder adds some at both ends, and says how many in a first
 * frame that holds no audio (the Xing frame, with LAME's extension).
 *
 * @param start the first sample of the recording
 * @param end the sample after its last, or 0 if unknown
 * @param total how many samples the frames decode to, or 0 if unknown
 */
record Mp3Extent(int start, long end, long total) {
    private static final int DECODER_DELAY = 529;
    private static final int LAYER2_DELAY = 241;
    private static final int VBRI_OFFSET = 36;
    private static final int LAME_DELAYS_OFFSET = 20;

    /** The sizes of the Xing frame's optional fields: frame count, byte count, seek table and quality. */
    private static final int[] FIELD_SIZES = {4, 4, 100, 4};

    static Mp3Extent assumedFor(Mp3Header header) {
        return new Mp3Extent(header.layer() == 3 ? DECODER_DELAY : LAYER2_DELAY, 0, 0);
    }

    /** Looks into the whole frame at the head of {@code input}, and returns null if it is ordinary audio. */
    static @Nullable Mp3Extent declaredBy(ByteInput input, Mp3Header header) throws AudioException {
        int size = header.frameSize();
        int xing = Mp3Header.SIZE + header.sideInformationSize();
        if (xing + 12 > size || !(input.matches(xing, "Xing") || input.matches(xing, "Info"))) {
            return VBRI_OFFSET + 4 <= size && input.matches(VBRI_OFFSET, "VBRI") ? assumedFor(header) : null;
        }
        int fields = input.peekInt(xing + 4);
        long total = (fields & 1) == 0 ? 0 : Integer.toUnsignedLong(input.peekInt(xing + 8)) * header.samples();
        int lame = xing + 8;
        for (int field = 0; field < FIELD_SIZES.length; field++) {
            lame += ((fields >> field) & 1) * FIELD_SIZES[field];
        }
        if (lame + LAME_DELAYS_OFFSET + 4 > size || input.peek(lame) == 0) {
            return new Mp3Extent(assumedFor(header).start, total, total);
        }
        int delays = input.peekInt(lame + LAME_DELAYS_OFFSET);
        int delay = (delays >> 12) & 0xFFF;
        int padding = delays & 0xFFF;
        return new Mp3Extent(DECODER_DELAY + delay, Math.min(total, total - padding + DECODER_DELAY), total);
    }

    /** Returns where the recording starts in a frame that starts at {@code position}. */
    int from(long position) {
        return (int) Math.max(0, start - position);
    }

    /** Returns where it ends in such a frame. Frames past the declared total belong to a file that was joined on. */
    int to(long position, int count) {
        return position < total ? (int) Math.min(count, Math.max(0, end - position)) : count;
    }
}
