package org.sonorant.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** How one uncompressed sample is stored, byte order aside. */
enum Encoding {
    U8(1),
    S8(1),
    MULAW(1),
    ALAW(1),
    U16(2),
    S16(2),
    S24(3),
    S32(4),
    F32(4),
    F64(8);

    private static final float PER_8_BITS = 0x1p-7f;
    private static final float PER_16_BITS = 0x1p-15f;
    private static final float PER_32_BITS = 0x1p-31f;

    private final int bytes;

    Encoding(int bytes) {
        this.bytes = bytes;
    }

    static @Nullable Encoding signed(int bytes) {
        return switch (bytes) {
            case 1 -> S8;
            case 2 -> S16;
            case 3 -> S24;
            case 4 -> S32;
            default -> null;
        };
    }

    static @Nullable Encoding floating(int bytes) {
        return switch (bytes) {
            case 4 -> F32;
            case 8 -> F64;
            default -> null;
        };
    }

    int bytes() {
        return bytes;
    }

    /** Returns the sample at {@code index}, between -1 and 1. */
    float decode(ByteBuffer data, int index) {
        return switch (this) {
            case U8 -> ((data.get(index) & 0xFF) - 0x80) * PER_8_BITS;
            case S8 -> data.get(index) * PER_8_BITS;
            case MULAW -> expandMuLaw(data.get(index)) * PER_16_BITS;
            case ALAW -> expandALaw(data.get(index)) * PER_16_BITS;
            case U16 -> (data.getChar(index) - 0x8000) * PER_16_BITS;
            case S16 -> data.getShort(index) * PER_16_BITS;
            case S24 -> leftAligned24(data, index) * PER_32_BITS;
            case S32 -> data.getInt(index) * PER_32_BITS;
            case F32 -> clip(data.getFloat(index));
            case F64 -> clip((float) data.getDouble(index));
        };
    }

    /** Brings any float into the range of a sample; one NaN would otherwise spread through every running sum. */
    static float clip(float sample) {
        if (Math.abs(sample) <= 1) {
            return sample;
        }
        return Float.isNaN(sample) ? 0 : Math.signum(sample);
    }

    private static int leftAligned24(ByteBuffer data, int index) {
        return data.order() == ByteOrder.BIG_ENDIAN
                ? data.getShort(index) << 16 | (data.get(index + 2) & 0xFF) << 8
                : data.getShort(index + 1) << 16 | (data.get(index) & 0xFF) << 8;
    }

    /** Expands to 16 bits as in ITU-T G.711. */
    private static int expandMuLaw(byte stored) {
        int code = ~stored;
        int magnitude = ((((code & 0x0F) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
        return (code & 0x80) == 0 ? magnitude : -magnitude;
    }

    /** Expands to 16 bits as in ITU-T G.711. */
    private static int expandALaw(byte stored) {
        int code = stored ^ 0x55;
        int segment = (code >> 4) & 7;
        int step = ((code & 0x0F) << 4) + 8;
        int magnitude = segment == 0 ? step : (step + 0x100) << (segment - 1);
        return (code & 0x80) == 0 ? -magnitude : magnitude;
    }
}
