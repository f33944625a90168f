package org.sonorant.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the header of a WAV file, in its RIFF, big-endian RIFX or 64-bit RF64 form. */
final class WavFile {
    private static final int PCM = 1;
    private static final int MICROSOFT_ADPCM = 2;
    private static final int FLOAT = 3;
    private static final int ALAW = 6;
    private static final int MULAW = 7;
    private static final int IMA_ADPCM = 0x11;
    private static final int GSM = 0x31;
    private static final int MP3 = 0x55;
    private static final int EXTENSIBLE = 0xFFFE;

    private static final int SHORTEST_FORMAT = 16;
    private static final int EXTENSIBLE_FORMAT = 40;

    private final ByteBuffer format;
    final long length;

    private WavFile(ByteBuffer format, long length) {
        this.format = format;
        this.length = length;
    }

    static AudioSource open(ByteInput input, Downmix downmix) throws IOException {
        WavFile header = read(input);
        return codec(header.format) == MP3 ? Mp3Source.open(input, downmix) : PcmSource.ofWav(input, header, downmix);
    }

    static WavFile read(ByteInput input) throws IOException {
        ByteOrder order = input.matches(0, "RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        input.skipHeader(12);
        ByteBuffer format = ByteBuffer.allocate(0);
        long longLength = 0;
        Chunk chunk = Chunk.next(input, order);
        while (!chunk.id().equals("data")) {
            switch (chunk.id()) {
                case "fmt " ->
                    format = chunk.read(input, SHORTEST_FORMAT, EXTENSIBLE_FORMAT)
                            .order(order);
                case "ds64" ->
                    longLength = chunk.read(input, 16, 16).order(order).getLong(8);
                default -> chunk.skip(input);
            }
            chunk = Chunk.next(input, order);
        }
        if (format.limit() == 0) {
            throw input.damaged("no format comes before its samples");
        }
        return new WavFile(format, longLength > 0 ? longLength : length(input, chunk));
    }

    private static long length(ByteInput input, Chunk data) throws AudioException {
        boolean onlyTagsFollow = data.size() == 0 && (input.matches(0, "LIST") || input.matches(0, "id3 "));
        return onlyTagsFollow ? 0 : PcmSource.declaredLength(data.size());
    }

    private static int codec(ByteBuffer format) {
        int codec = format.getChar(0);
        return codec == EXTENSIBLE && format.limit() == EXTENSIBLE_FORMAT ? subformat(format) : codec;
    }

    private static int subformat(ByteBuffer format) {
        // In RIFX, writers differ on whether the code is swapped as 16 or as 32 bits; the other half is zero.
        return format.getChar(24) | format.getChar(26);
    }

    int bytesASecond() {
        return format.getInt(8);
    }

    RawFormat layout(ByteInput input) throws AudioException {
        int channels = format.getChar(2);
        long rate = Integer.toUnsignedLong(format.getInt(4));
        int frameSize = format.getChar(12);
        int bits = format.getChar(14);
        // Some recorders declare 24 bits and store each sample in four bytes.
        int bytes = bits == 24 && frameSize == 4 * channels ? 4 : (bits + 7) / 8;
        Encoding encoding =
                switch (codec(format)) {
                    case PCM -> bytes == 1 ? Encoding.U8 : Encoding.signed(bytes);
                    case FLOAT -> Encoding.floating(bytes);
                    case ALAW -> Encoding.ALAW;
                    case MULAW -> Encoding.MULAW;
                    case MICROSOFT_ADPCM, IMA_ADPCM -> throw input.unsupported("ADPCM in a WAV file");
                    case GSM -> throw input.unsupported("GSM in a WAV file");
                    default -> throw input.unsupported("WAV codec 0x" + Integer.toHexString(codec(format)));
                };
        if (encoding == null) {
            throw input.unsupported("WAV with " + bits + " bits a sample");
        }
        return RawFormat.declaredBy(input, encoding, format.order(), rate, channels);
    }
}
