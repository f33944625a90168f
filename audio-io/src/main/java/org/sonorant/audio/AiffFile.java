package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** Reads the header of an AIFF or AIFF-C file. */
final class AiffFile {
    private static final int PLAIN_FORMAT = 18;
    private static final int FORMAT_WITH_CODEC = 22;
    private static final int SOUND_PREFIX = 8;

    private AiffFile() {}

    static AudioSource open(ByteInput input, Downmix downmix) throws IOException {
        int formatSize = input.matches(8, "AIFC") ? FORMAT_WITH_CODEC : PLAIN_FORMAT;
        input.skipHeader(12);
        RawFormat format = null;
        Chunk chunk = Chunk.next(input, ByteOrder.BIG_ENDIAN);
        while (!chunk.id().equals("SSND")) {
            if (chunk.id().equals("COMM")) {
                format = layout(input, chunk.read(input, PLAIN_FORMAT, formatSize));
            } else {
                chunk.skip(input);
            }
            chunk = Chunk.next(input, ByteOrder.BIG_ENDIAN);
        }
        if (format == null) {
            throw input.unsupported("AIFF with its samples before their format");
        }
        long padding = Integer.toUnsignedLong(input.header(SOUND_PREFIX).getInt(0));
        input.skipHeader(padding);
        return new PcmSource(input, format, PcmSource.declaredLength(chunk.size() - SOUND_PREFIX - padding), downmix);
    }

    private static RawFormat layout(ByteInput input, ByteBuffer common) throws AudioException {
        int bits = common.getChar(6);
        String codec = common.limit() == FORMAT_WITH_CODEC
                ? Chunk.idAt(common, PLAIN_FORMAT).toLowerCase(Locale.ROOT)
                : "none";
        Encoding encoding =
                switch (codec) {
                    case "none", "twos", "sowt", "in24", "in32" -> Encoding.signed((bits + 7) / 8);
                    case "raw " -> Encoding.U8;
                    case "fl32" -> Encoding.F32;
                    case "fl64" -> Encoding.F64;
                    case "ulaw" -> Encoding.MULAW;
                    case "alaw" -> Encoding.ALAW;
                    default -> throw input.unsupported("AIFF codec '" + codec + "'");
                };
        if (encoding == null) {
            throw input.unsupported("AIFF with " + bits + " bits a sample");
        }
        ByteOrder order = codec.equals("sowt") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        return RawFormat.declaredBy(input, encoding, order, roundExtendedFloat(common, 8), common.getChar(0));
    }

    /** Reads an 80-bit float: a biased exponent, then a 64-bit mantissa with one bit before the point. */
    private static long roundExtendedFloat(ByteBuffer bytes, int offset) {
        int exponent = bytes.getShort(offset) - 16383;
        double mantissa = (double) (bytes.getLong(offset + 2) >>> 11);
        return Math.round(Math.scalb(mantissa, exponent - 52));
    }
}
