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

/** Speech for a test, as 16-bit samples. No two calls have the same words at the same times. */
public record Call(byte[] pcm, int rate, int channels) {
    private static final Path SAMPLE = SonorantProcess.ROOT.resolve("samples/hello.wav");
    private static final double PAUSE_SECONDS = 0.9;

    public Call(byte[] pcm, int rate) {
        this(pcm, rate, 1);
    }

    /** Says the whole sample once, at a random level, and pauses. */
    public static Call ofSample(Random random, int rate) throws IOException {
        float[] speech = sample(rate);
        byte[] pcm = new byte[Short.BYTES * (speech.length + (int) (PAUSE_SECONDS * rate))];
        // A model that met the same frames in every copy would know no others.
        say(speech, rate / 20, rate, random, samplesOf(pcm));
        return new Call(pcm, rate);
    }

    /** Says random stretches of the sample at random levels, with pauses that end utterances, for this long. */
    public static Call random(Random random, int rate, double seconds) throws IOException {
        float[] speech = sample(rate);
        byte[] pcm = new byte[Short.BYTES * (int) (seconds * rate)];
        for (ByteBuffer samples = samplesOf(pcm); samples.hasRemaining(); ) {
            say(speech, speech.length / 2, rate, random, samples);
        }
        return new Call(pcm, rate);
    }

    /** Returns this mono call on the left of another that is as long. */
    public Call beside(Call right) {
        ByteBuffer both = ByteBuffer.allocate(2 * pcm.length);
        for (int at = 0; at < pcm.length; at += Short.BYTES) {
            both.put(pcm, at, Short.BYTES).put(right.pcm, at, Short.BYTES);
        }
        return new Call(both.array(), rate, 2);
    }

    public String format() {
        return "s16le:" + rate + ":" + channels;
    }

    public double seconds() {
        return (double) pcm.length / Short.BYTES / channels / rate;
    }

    /** Cuts it into chunks of this many bytes. An odd number ends every other one inside a sample. */
    public List<byte[]> chunks(int bytes) {
        return cut(pcm, bytes);
    }

    public static List<byte[]> cut(byte[] whole, int bytes) {
        List<byte[]> chunks = new ArrayList<>();
        for (int at = 0; at < whole.length; at += bytes) {
            chunks.add(Arrays.copyOfRange(whole, at, Math.min(whole.length, at + bytes)));
        }
        return chunks;
    }

    public byte[] wav() throws IOException {
        AudioFormat format = new AudioFormat(rate, Short.SIZE, channels, true, false);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(pcm), format, pcm.length / Short.BYTES / channels),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }

    private static ByteBuffer samplesOf(byte[] pcm) {
        return ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void say(float[] speech, int latestStart, int rate, Random random, ByteBuffer pcm) {
        float level = 8000 + random.nextInt(24_000);
        int start = random.nextInt(latestStart);
        int end = speech.length + (int) (PAUSE_SECONDS * rate);
        for (int i = start; i < end && pcm.hasRemaining(); i++) {
            pcm.putShort((short) ((i < speech.length ? speech[i] * level : 0) + random.nextInt(7) - 3));
        }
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
