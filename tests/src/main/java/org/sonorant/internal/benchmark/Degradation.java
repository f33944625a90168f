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
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.corpus.NoiseFiles;

/** Writes harder copies of a set's clips. It shares no code with the augmentation that it puts to the test. */
public final class Degradation {
    public static final int WIDE_RATE = 16_000;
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
        List<float[]> noises = readAll(noiseFolder);
        SplittableRandom random = new SplittableRandom(0);
        List<Clip> copies = new ArrayList<>();
        for (Clip clip : set.clips()) {
            float[] noise = noises.get(copies.size() % noises.size());
            float[] mixed = mix(read(clip.audio(), WIDE_RATE), noise, random.nextInt(noise.length), decibels);
            copies.add(write(clip, mixed, folder));
        }
        return new SpeechSet(set.name(), copies);
    }

    /** Does the same, but goes on to the next noise at a seeded place in each clip. */
    public static SpeechSet withChangingNoise(SpeechSet set, Path noiseFolder, double decibels, Path folder)
            throws IOException {
        List<float[]> noises = readAll(noiseFolder);
        SplittableRandom random = new SplittableRandom(0);
        List<Clip> copies = new ArrayList<>();
        for (Clip clip : set.clips()) {
            float[] speech = read(clip.audio(), WIDE_RATE);
            int from = random.nextInt(Integer.MAX_VALUE / 2);
            float[] mixed = mix(speech, noises.get((copies.size() + 1) % noises.size()), from, decibels);
            System.arraycopy(
                    mix(speech, noises.get(copies.size() % noises.size()), from, decibels),
                    0,
                    mixed,
                    0,
                    random.nextInt(speech.length));
            copies.add(write(clip, mixed, folder));
        }
        return new SpeechSet(set.name(), copies);
    }

    /** Returns a clip with other samples, at the wide rate. */
    public static Clip write(Clip clip, float[] samples, Path folder) throws IOException {
        return write(clip, pcm(samples, WIDE_RATE), folder);
    }

    /** Adds a noise in a loop, from some sample of it on. */
    public static float[] mix(float[] speech, float[] noise, int from, double decibels) {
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

    public static double energy(float[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> (double) samples[i] * samples[i])
                .sum();
    }

    public static float[] read(Path audio, int rate) throws IOException {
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

    private static List<float[]> readAll(Path folder) throws IOException {
        List<float[]> noises = new ArrayList<>();
        for (Path file : NoiseFiles.in(folder)) {
            noises.add(read(file, WIDE_RATE));
        }
        return noises;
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
