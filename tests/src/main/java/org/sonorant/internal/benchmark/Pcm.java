package org.sonorant.internal.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;

/** Writes headerless 16-bit mono audio at 16 kHz, which is all that PocketSphinx's model takes. */
final class Pcm {
    private static final int RATE = 16_000;

    private Pcm() {}

    static Path briefSilence(Path scratch) throws IOException {
        return Files.write(newFile(scratch), new byte[Short.BYTES * RATE / 10]);
    }

    static Path convert(Path audio, Path scratch) throws IOException {
        Path file = newFile(scratch);
        try (AudioSource source = AudioFiles.open(audio).resampledTo(RATE);
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            float[] samples = new float[RATE];
            for (int count; (count = source.read(samples, 0, samples.length)) >= 0; ) {
                for (int i = 0; i < count; i++) {
                    int value = sixteenBits(samples[i]);
                    out.write(value);
                    out.write(value >> Byte.SIZE);
                }
            }
        }
        return file;
    }

    static short sixteenBits(float sample) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * 32_768)));
    }

    private static Path newFile(Path scratch) throws IOException {
        return Files.createTempFile(scratch, "audio", ".raw");
    }
}
