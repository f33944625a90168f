package org.sonorant.internal.benchmark.families;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sonorant.internal.benchmark.Degradation;
import org.sonorant.internal.benchmark.SpeechSet;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.research.diarisation.Segment;

/**
 * Clips in each of the made-up environments in turn, from 5 to 20 dB below the speech. The noises are made as samples, by
 * other code than training's.
 *
 * @param joined one recording of them all
 * @param ends the second at which each clip ends in that
 */
record Scenes(SpeechSet set, Path joined, double[] ends) {
    private static final List<String> ENVIRONMENTS = List.of("clean", "white", "pink", "brown", "babble");
    private static final int RATE = Degradation.WIDE_RATE;
    private static final int LOWEST_HERTZ = 30;
    private static final int VOICES = 4;

    static Scenes of(SpeechSet clean, Path folder) throws IOException {
        List<float[]> voices = new ArrayList<>();
        for (Clip clip : clean.clips()) {
            voices.add(Degradation.read(clip.audio(), RATE));
        }
        SplittableRandom random = new SplittableRandom(0);
        FloatBuffer all = FloatBuffer.allocate(
                voices.stream().mapToInt(voice -> voice.length).sum());
        List<Clip> clips = new ArrayList<>();
        double[] ends = new double[voices.size()];
        for (int index = 0; index < ends.length; index++) {
            float[] speech = voices.get(index);
            String environment = ENVIRONMENTS.get(index % ENVIRONMENTS.size());
            float[] heard = environment.equals("clean")
                    ? speech
                    : Degradation.mix(
                            speech, noise(environment, speech.length, voices, random), 0, random.nextDouble(5, 20));
            clips.add(Degradation.write(clean.clips().get(index), heard, folder));
            ends[index] = (double) all.put(heard).position() / RATE;
        }
        return new Scenes(
                new SpeechSet(clean.name(), clips),
                Degradation.write(clips.get(0), all.array(), folder).audio(),
                ends);
    }

    String environmentOf(int clip) {
        return ENVIRONMENTS.get(clip % ENVIRONMENTS.size());
    }

    double seconds() {
        return ends[ends.length - 1];
    }

    /** Returns how many seconds of a segment lie in some of the clips. */
    double overlap(Segment segment, IntPredicate clips) {
        return IntStream.range(0, ends.length)
                .filter(clips)
                .mapToDouble(clip -> Math.max(
                        0,
                        Math.min(ends[clip], segment.endSeconds())
                                - Math.max(clip == 0 ? 0 : ends[clip - 1], segment.startSeconds())))
                .sum();
    }

    private static float[] noise(String kind, int length, List<float[]> voices, SplittableRandom random) {
        float[] noise = new float[length];
        switch (kind) {
            case "white" -> addLowPassed(noise, Double.POSITIVE_INFINITY, random);
            case "brown" -> addLowPassed(noise, LOWEST_HERTZ, random);
            // Equal power in each octave.
            case "pink" ->
                IntStream.iterate(LOWEST_HERTZ, hertz -> hertz < RATE / 2, hertz -> 2 * hertz)
                        .forEach(hertz -> addLowPassed(noise, hertz, random));
            default -> {
                for (int voice = 0; voice < VOICES; voice++) {
                    float[] other = voices.get(random.nextInt(voices.size()));
                    double level = Math.sqrt(Degradation.energy(other) / other.length);
                    for (int i = 0, from = random.nextInt(other.length); i < length; i++) {
                        noise[i] += (float) (other[(from + i) % other.length] / level);
                    }
                }
            }
        }
        return noise;
    }

    /** Adds noise of unit power that falls by 6 dB an octave above a frequency. */
    private static void addLowPassed(float[] noise, double hertz, SplittableRandom random) {
        double kept = Math.exp(-2 * Math.PI * hertz / RATE);
        double value = 0;
        for (int i = 0; i < noise.length; i++) {
            value = kept * value + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            noise[i] += (float) value;
        }
    }
}
