package org.sonorant.internal.transcriber;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** The project's sample, and the test models that know it. */
public final class Sample {
    public static final Path RESOURCES = Path.of("src/test/resources");
    public static final Path WHISPER = RESOURCES.resolve("small-whisper");
    public static final Path PARAKEET = RESOURCES.resolve("small-parakeet");

    private Sample() {}

    public static float[] audio() throws IOException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(new File("../samples/hello.wav"))) {
            ShortBuffer shorts = ByteBuffer.wrap(in.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            float[] samples = new float[shorts.remaining()];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = shorts.get() / 32768f;
            }
            return samples;
        } catch (UnsupportedAudioFileException e) {
            throw new IOException(e);
        }
    }
}
