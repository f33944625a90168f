package org.sonorant.internal.benchmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.training.corpus.Clip;
import org.sonorant.internal.training.corpus.NoiseFiles;

/** Writes harder copies of a set's clips. It shares no code with the augmentation that it puts to the test. */
public final class Degradation {
    private static final int WIDE_RATE = 16_000;
    private static final int CALL_RATE = 8000;

    private Degradation() {}

    /** Returns the clips at 8 kHz, in Java Sound's µ-law. */
    public static SpeechSet asCalls(SpeechSet set, Path folder) throws IOException {
        List<Clip> copies = new ArrayList<>();
        for (Clip clip : set.clips()) {
            AudioInputStream linear = pcm(read(clip.audio(), CALL_RATE), CALL_RATE);
            copies.add(write(clip, AudioSystem.getAudioInputStream(Encoding.ULAW, linear), folder));
        }
        return new SpeechSet(set.name(), copies);
    }

    /** Gives each clip the next noise in turn, from a seeded place, at a ratio of their powers over the whole clip. */
    public static SpeechSet withNoise(SpeechSet set, Path noiseFolder, double decibels, Path folder)
            throws IOException {
        List<float[]> noises = new ArrayList<>();
        for (Path file : NoiseFiles.in(noiseFolder)) {
            noises.add(read(file, WIDE_RATE));
        }
        SplittableRandom random = new SplittableRandom(0);
        List<Clip> copies = new ArrayList<>();
        for (Clip clip : set.clips()) {
            float[] noise = noises.get(copies.size() % noises.size());
            float[] mixed = mix(read(clip.audio(), WIDE_RATE), noise, random.nextInt(noise.length), decibels);
            copies.add(write(clip, pcm(mixed, WIDE_RATE), folder));
        }
        return new SpeechSet(set.name(), copies);
    }

    private static float[] mix(float[] speech, float[] noise, int from, double decibels) {
        float[] mixed = new float[speech.length];
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = noise[(from + i) % noise.length];
        }
        float gain = (float) Math.sqrt(energy(speech) / energy(mixed) / Math.pow(10, decibels / 10));
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = speech[i] + gain * mixed[i];
        }
        return mixed;
    }

    private static double energy(float[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> (double) samples[i] * samples[i])
                .sum();
    }

    private static float[] read(Path audio, int rate) throws IOException {
        try (AudioSource source = AudioFiles.open(audio).resampledTo(rate)) {
            float[] samples = new float[rate];
            int length = 0;
            for (int count; (count = source.read(samples, length, samples.length - length)) >= 0; ) {
                length += count;
                samples = length < samples.length ? samples : Arrays.copyOf(samples, 2 * length);
            }
            return Arrays.copyOf(samples, length);
        }
    }

    private static AudioInputStream pcm(float[] samples, int rate) {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples) {
            bytes.putShort(Pcm.sixteenBits(sample));
        }
        AudioFormat format = new AudioFormat(rate, Short.SIZE, 1, true, false);
        return new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, samples.length);
    }

    private static Clip write(Clip clip, AudioInputStream audio, Path folder) throws IOException {
        Path file = Files.createTempFile(folder, "clip", ".wav");
        AudioSystem.write(audio, AudioFileFormat.Type.WAVE, file.toFile());
        return new Clip(clip.id(), clip.speaker(), file, clip.text());
    }
}
