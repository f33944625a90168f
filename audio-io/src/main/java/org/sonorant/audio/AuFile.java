package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the header of a Sun AU file. */
final class AuFile {
    private static final int HEADER_SIZE = 24;

    private AuFile() {}

    static PcmSource open(ByteInput input, Downmix downmix) throws IOException {
        ByteOrder order = input.matches(0, ".snd") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer header = input.header(HEADER_SIZE).order(order);
        long firstSample = Integer.toUnsignedLong(header.getInt(4));
        long length = Integer.toUnsignedLong(header.getInt(8));
        int codec = header.getInt(12);
        Encoding encoding =
                switch (codec) {
                    case 1 -> Encoding.MULAW;
                    case 2 -> Encoding.S8;
                    case 3 -> Encoding.S16;
                    case 4 -> Encoding.S24;
                    case 5 -> Encoding.S32;
                    case 6 -> Encoding.F32;
                    case 7 -> Encoding.F64;
                    case 27 -> Encoding.ALAW;
                    default -> throw input.unsupported("AU codec " + codec);
                };
        RawFormat format = RawFormat.declaredBy(input, encoding, order, header.getInt(16), header.getInt(20));
        input.skipHeader(firstSample - HEADER_SIZE);
        return new PcmSource(input, format, PcmSource.declaredLength(length), downmix);
    }
}
