package org.sonorant.audio;

/** Passes over the ID3 and APE tags that are put around compressed audio. Their pictures could pass for frames. */
final class Tags {
    private static final int ID3V2_HEADER = 10;
    private static final int ID3V1_SIZE = 128;
    private static final int APE_HEADER = 32;

    private Tags() {}

    /** Skips an ID3v2 tag, the only kind that starts a file, and tells whether there was one. */
    static boolean skipLeading(ByteInput input) throws AudioException {
        if (!input.matches(0, "ID3") || !input.has(ID3V2_HEADER) || input.peek(3) > 4) {
            return false;
        }
        int size = 0;
        for (int i = 6; i < ID3V2_HEADER; i++) {
            size = size << 7 | (input.peek(i) & 0x7F);
        }
        boolean hasFooter = (input.peek(5) & 0x10) != 0;
        input.discard(size + (hasFooter ? 2L : 1L) * ID3V2_HEADER);
        return true;
    }

    /** Skips a tag of any kind, and tells whether there was one. */
    static boolean skip(ByteInput input) throws AudioException {
        if (input.matches(0, "TAG")) {
            input.discard(ID3V1_SIZE);
            return true;
        }
        if (input.matches(0, "APETAGEX") && input.has(APE_HEADER)) {
            boolean bodyFollows = (input.peek(23) & 0x20) != 0;
            long size = Integer.toUnsignedLong(Integer.reverseBytes(input.peekInt(12)));
            input.discard(APE_HEADER + (bodyFollows ? size : 0));
            return true;
        }
        return skipLeading(input);
    }
}
