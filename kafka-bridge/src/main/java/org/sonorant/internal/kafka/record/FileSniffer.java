package org.sonorant.internal.kafka.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.regex.Pattern;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;

/** Tells a file from raw samples, which can start with any bytes. So short magic numbers count for nothing. */
final class FileSniffer {
    private static final int MAGIC_BYTES = 8;
    // Also containers that may not be readable: a dead letter that names them is better than words from their noise.
    private static final Pattern MAGIC = Pattern.compile(
            "RIF[FX]|RF64|FORM|\\.snd|dns\\.|fLaC|ID3[\\x02-\\x04]|OggS|....ftyp|\\x1AE\\xDF\\xA3|#!AMR|caff",
            Pattern.DOTALL);
    // An MP3 without tags shows only in a chain of frames, and this many bytes hold several.
    private static final int LEAST_BARE_MP3_BYTES = 4096;

    private FileSniffer() {}

    static boolean looksLikeFile(byte[] value) {
        String start = new String(value, 0, Math.min(value.length, MAGIC_BYTES), ISO_8859_1);
        return MAGIC.matcher(start).lookingAt() || (startsLikeMp3(value) && opens(value));
    }

    static boolean opens(byte[] value) {
        return !Double.isNaN(declaredSeconds(value));
    }

    /** Returns 0 if a file's header gives no length, and NaN if it does not open. */
    static double declaredSeconds(byte[] value) {
        try (AudioSource source = AudioFiles.open(
                new ByteArrayInputStream(value),
                "record",
                AudioOptions.defaults().withoutFfmpeg())) {
            return source.declaredSeconds().orElse(0);
        } catch (IOException e) {
            return Double.NaN;
        }
    }

    /** Looks for the sync bits and the code of layer III. */
    private static boolean startsLikeMp3(byte[] value) {
        return value.length >= LEAST_BARE_MP3_BYTES && (value[0] & 0xFF) == 0xFF && (value[1] & 0xE6) == 0xE2;
    }
}
