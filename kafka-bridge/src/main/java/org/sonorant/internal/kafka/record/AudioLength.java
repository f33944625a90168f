package org.sonorant.internal.kafka.record;

import java.util.function.ToDoubleFunction;
import org.sonorant.audio.Probe;
import org.sonorant.internal.options.StreamFormat;

/** Tells how many seconds a stream's records hold, without decoding them. That is an estimate only for files. */
public final class AudioLength {
    private static final double[] SILK_MILLIS = {10, 20, 40, 60};
    private static final double[] CELT_MILLIS = {2.5, 5, 10, 20};
    // An MP3 of 128 kbit/s, or a FLAC of speech at 16 kHz.
    private static final double USUAL_BYTES_A_SECOND = 16_000;
    // No codec is that thrifty, so a header that says so is wrong.
    private static final double LEAST_BYTES_A_SECOND = 200;

    private AudioLength() {}

    /** Returns the measure for the records of a stream that has this format and starts with this record. */
    public static ToDoubleFunction<byte[]> of(StreamFormat format, AudioRecord first) {
        if (format == StreamFormat.Coded.OPUS) {
            return AudioLength::ofOpus;
        }
        double bytesASecond = format instanceof StreamFormat.Raw raw
                ? (double) raw.layout().sampleRate() * raw.layout().bytesPerFrame()
                : Probe.of(first.source().value())
                        .map(file -> file.bytesASecond(first.format().isEmpty()))
                        .filter(rate -> rate >= LEAST_BYTES_A_SECOND && Double.isFinite(rate))
                        .orElse(USUAL_BYTES_A_SECOND);
        return value -> value.length / bytesASecond;
    }

    /** Measures a record whose stream is unknown. */
    public static double ofAlone(AudioRecord record) {
        StreamFormat unsaid = record.looksLikeFile() ? StreamFormat.Coded.FILE : StreamFormat.DEFAULT;
        return of(record.format().orElse(unsaid), record)
                .applyAsDouble(record.source().value());
    }

    /** Reads the table of contents of RFC 6716, section 3.1. */
    private static double ofOpus(byte[] packet) {
        if (packet.length < 2) {
            return 0;
        }
        int config = Byte.toUnsignedInt(packet[0]) >> 3;
        double millis = config >= 16 ? CELT_MILLIS[config % 4] : SILK_MILLIS[config % (config < 12 ? 4 : 2)];
        int frames =
                switch (packet[0] & 3) {
                    case 0 -> 1;
                    case 3 -> packet[1] & 63;
                    default -> 2;
                };
        return frames * millis / 1000;
    }
}
