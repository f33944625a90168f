package org.sonorant.tests.server;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.rig.SonorantProcess;

/** The sample recording as {@code s16le}. */
public final class Sample {
    static final String WORDS = "the weather is very good this morning";
    static final int RATE = 16_000;

    private Sample() {}

    /** Says it some times, with a second of silence between them. */
    static byte[] spoken(int times, int rate) throws IOException {
        byte[] once = of("samples/hello.wav", rate);
        int period = once.length + 2 * rate;
        byte[] all = new byte[times * period - 2 * rate];
        for (int time = 0; time < times; time++) {
            System.arraycopy(once, 0, all, time * period, once.length);
        }
        return all;
    }

    /** Reads a recording of up to ten seconds. */
    static byte[] of(String path, int rate) throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(20 * rate).order(ByteOrder.LITTLE_ENDIAN);
        float[] sample = new float[1];
        try (AudioSource source =
                AudioFiles.open(SonorantProcess.ROOT.resolve(path)).resampledTo(rate)) {
            while (source.read(sample, 0, 1) > 0) {
                samples.putShort((short) (sample[0] * Short.MAX_VALUE));
            }
        }
        return Arrays.copyOf(samples.array(), samples.position());
    }

    public static byte[] spoken() throws IOException {
        return spoken(1, RATE);
    }

    /** Puts it on the right of two channels. */
    static byte[] onTheRight() throws IOException {
        byte[] mono = spoken();
        byte[] stereo = new byte[2 * mono.length];
        for (int i = 0; i < mono.length; i += 2) {
            System.arraycopy(mono, i, stereo, 2 * i + 2, 2);
        }
        return stereo;
    }

    public static byte[] wav(byte[] samples, int channels) throws IOException {
        AudioFormat format = new AudioFormat(RATE, 16, channels, true, false);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(samples), format, samples.length / format.getFrameSize()),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }
}
