package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** What the start of a file tells of its length, without decoding it. */
public final class FileExtent {
    private static final int OGG_HEADER_BYTES = 27;
    private static final int LAST_PAGE_FLAG = 4;
    private static final int OPUS_RATE = 48_000;
    // An MP3 of 128 kbit/s, or a FLAC of speech at 16 kHz.
    private static final double USUAL_BYTES_A_SECOND = 16_000;
    // No codec is that thrifty, so a header that says so is wrong.
    private static final double LEAST_BYTES_A_SECOND = 200;
    // A writer that can't seek back gives a length from here up.
    private static final long LEAST_PLACEHOLDER = 0x7EFF0000L;

    private record Extent(boolean isCutShort, double bytesASecond) {}

    private FileExtent() {}

    /** Tells whether a WAV or Ogg file says that it goes on after these bytes. */
    static boolean isCutShort(byte[] start) {
        return measure(start).filter(Extent::isCutShort).isPresent();
    }

    /** Estimates a file's bit rate from its first piece, or from all of it. */
    public static double bytesASecond(byte[] start, boolean isWhole) {
        double rate = measure(start)
                .map(Extent::bytesASecond)
                .orElseGet(() -> isWhole ? start.length / FileSniffer.declaredSeconds(start) : 0);
        return rate >= LEAST_BYTES_A_SECOND && Double.isFinite(rate) ? rate : USUAL_BYTES_A_SECOND;
    }

    private static Optional<Extent> measure(byte[] start) {
        ByteBuffer bytes = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
        if (has(bytes, 0, "RIFF") && has(bytes, 8, "WAVE")) {
            return ofWav(bytes);
        }
        return has(bytes, 0, "OggS") ? ofOgg(bytes) : Optional.empty();
    }

    private static Optional<Extent> ofWav(ByteBuffer bytes) {
        double bytesASecond = 0;
        for (long next = 12; next + 8 <= bytes.limit(); ) {
            int at = (int) next;
            long size = Integer.toUnsignedLong(bytes.getInt(at + 4));
            if (has(bytes, at, "data")) {
                boolean isCutShort = size < LEAST_PLACEHOLDER && at + 8 + size > bytes.limit();
                return Optional.of(new Extent(isCutShort, bytesASecond));
            } else if (has(bytes, at, "fmt ") && at + 20 <= bytes.limit()) {
                bytesASecond = bytes.getInt(at + 16);
            }
            next += 8 + size + size % 2;
        }
        return Optional.empty();
    }

    /** Walks the pages of RFC 3533, section 6. A granule position counts the samples up to its page's end. */
    private static Optional<Extent> ofOgg(ByteBuffer bytes) {
        int at = 0;
        int codec = 0;
        long granule = 0;
        boolean isLast = false;
        for (int end; (end = pageEnd(bytes, at)) > 0; at = end) {
            codec = at == 0 ? OGG_HEADER_BYTES + Byte.toUnsignedInt(bytes.get(OGG_HEADER_BYTES - 1)) : codec;
            granule = Math.max(granule, bytes.getLong(at + 6));
            isLast = (bytes.get(at + 5) & LAST_PAGE_FLAG) != 0;
        }
        boolean isVorbis = has(bytes, codec + 1, "vorbis") && codec + 16 <= bytes.limit();
        if (!isVorbis && !has(bytes, codec, "OpusHead")) {
            return Optional.empty();
        }
        double seconds = (double) granule / (isVorbis ? bytes.getInt(codec + 12) : OPUS_RATE);
        return Optional.of(new Extent(!isLast || has(bytes, at, "OggS"), at / seconds));
    }

    /** Returns 0 unless a whole page starts here. */
    private static int pageEnd(ByteBuffer bytes, int at) {
        int table = at + OGG_HEADER_BYTES;
        if (!has(bytes, at, "OggS") || table > bytes.limit()) {
            return 0;
        }
        int body = table + Byte.toUnsignedInt(bytes.get(table - 1));
        int end = body;
        for (int i = table; i < Math.min(body, bytes.limit()); i++) {
            end += Byte.toUnsignedInt(bytes.get(i));
        }
        return end <= bytes.limit() ? end : 0;
    }

    private static boolean has(ByteBuffer bytes, int at, String text) {
        return at + text.length() <= bytes.limit()
                && bytes.slice(at, text.length()).equals(ISO_8859_1.encode(text));
    }
}
