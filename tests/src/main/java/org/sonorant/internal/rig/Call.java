package org.sonorant.internal.rig;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;

/** Speech for a test, as 16-bit mono samples. No two calls have the same words at the same times. */
public record Call(byte[] pcm, int rate) {
    private static final Path SAMPLE = SonorantProcess.ROOT.resolve("samples/hello.wav");
    private static final double PAUSE_SECONDS = 0.9;

    /** Says random stretches of the sample at random levels, with pauses that end utterances, for this long. */
    public static Call random(Random random, int rate, double seconds) throws IOException {
        float[] speech = sample(rate);
        ByteBuffer pcm =
                ByteBuffer.allocate(Short.BYTES * (int) (seconds * rate)).order(ByteOrder.LITTLE_ENDIAN);
        while (pcm.hasRemaining()) {
            float level = 8000 + random.nextInt(24_000);
            int start = random.nextInt(speech.length / 2);
            int end = speech.length + (int) (PAUSE_SECONDS * rate);
            for (int i = start; i < end && pcm.hasRemaining(); i++) {
                pcm.putShort((short) ((i < speech.length ? speech[i] * level : 0) + random.nextInt(7) - 3));
            }
        }
        return new Call(pcm.array(), rate);
    }

    public String format() {
        return "s16le:" + rate + ":1";
    }

    public double seconds() {
        return (double) pcm.length / Short.BYTES / rate;
    }

    /** Cuts it into chunks of this many bytes. An odd number ends every other one inside a sample. */
    public List<byte[]> chunks(int bytes) {
        List<byte[]> chunks = new ArrayList<>();
        for (int at = 0; at < pcm.length; at += bytes) {
            chunks.add(Arrays.copyOfRange(pcm, at, Math.min(pcm.length, at + bytes)));
        }
        return chunks;
    }

    public byte[] wav() throws IOException {
        AudioFormat format = new AudioFormat(rate, Short.SIZE, 1, true, false);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(pcm), format, pcm.length / Short.BYTES),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }

    private static float[] sample(int rate) throws IOException {
        float[] samples = new float[10 * rate];
        int length = 0;
        try (AudioSource source = AudioFiles.open(SAMPLE).resampledTo(rate)) {
            for (int count; (count = source.read(samples, length, samples.length - length)) > 0; ) {
                length += count;
            }
        }
        return Arrays.copyOf(samples, length);
    }
}
