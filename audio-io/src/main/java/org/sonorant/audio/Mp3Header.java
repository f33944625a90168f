package org.sonorant.audio;

/** The four bytes that start a frame of MPEG audio, layer II or III. */
record Mp3Header(int bits) {
    static final int SIZE = 4;
    static final int MAX_SAMPLES = 1152;
    static final int MAX_FRAME_SIZE = 2881;

    private static final int[] MPEG1_RATES = {44_100, 48_000, 32_000};
    private static final int[] MPEG1_LAYER2_KBPS = {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384};
    private static final int[] MPEG1_LAYER3_KBPS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG2_KBPS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};
    private static final int SYNC_VERSION_LAYER_AND_RATE = 0xFFFE0C00;

    boolean isValid() {
        return bits >>> 21 == 0x7FF
                && version() != 1
                && (layer() == 2 || layer() == 3)
                && bitRateIndex() != 0
                && bitRateIndex() != 15
                && rateIndex() != 3;
    }

    /** Tells whether this is a frame of the same stream as {@code other}. */
    boolean continues(Mp3Header other) {
        return isValid() && ((bits ^ other.bits) & SYNC_VERSION_LAYER_AND_RATE) == 0;
    }

    int layer() {
        return 4 - ((bits >> 17) & 3);
    }

    int channels() {
        return ((bits >> 6) & 3) == 3 ? 1 : 2;
    }

    int sampleRate() {
        // MPEG-2 halves the rates, and MPEG-2.5 halves them again.
        return MPEG1_RATES[rateIndex()] >> Math.min(2, 3 - version());
    }

    int samples() {
        return layer() == 3 && !isMpeg1() ? MAX_SAMPLES / 2 : MAX_SAMPLES;
    }

    /** Returns the size of the frame in bytes, this header included. */
    int frameSize() {
        int[] mpeg1Table = layer() == 3 ? MPEG1_LAYER3_KBPS : MPEG1_LAYER2_KBPS;
        int bytesPerSecond = 125 * (isMpeg1() ? mpeg1Table : MPEG2_KBPS)[bitRateIndex()];
        return samples() * bytesPerSecond / sampleRate() + ((bits >> 9) & 1);
    }

    int sideInformationSize() {
        if (isMpeg1()) {
            return channels() == 1 ? 17 : 32;
        }
        return channels() == 1 ? 9 : 17;
    }

    boolean isMpeg1() {
        return version() == 3;
    }

    private int version() {
        return (bits >> 19) & 3;
    }

    private int bitRateIndex() {
        return (bits >> 12) & 15;
    }

    private int rateIndex() {
        return (bits >> 10) & 3;
    }
}
