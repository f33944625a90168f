package org.sonorant.internal.benchmark;

import static org.sonorant.internal.benchmark.Degradation.WIDE_RATE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonorant.Recognizer;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;

/** Sounds that users of recognisers report trouble with. It shares no code with the augmentation of training. */
public record HardCases(Recognizer recognizer, Path scratch) {
    private static final int TONE_SECONDS = 12;
    private static final double[] KEYPAD_ROWS = {697, 770, 852, 941};
    private static final double[] KEYPAD_COLUMNS = {1209, 1336, 1477};

    /** Returns the WER of the clips after one of ffmpeg's audio filters. */
    double filtered(SpeechSet set, String filter) throws IOException, InterruptedException {
        List<Clip> copies = new ArrayList<>();
        for (Clip clip : set.clips()) {
            Path file = scratch.resolve("filtered-" + copies.size() + ".wav");
            String[] command = {
                "ffmpeg",
                "-v",
                "error",
                "-nostdin",
                "-y",
                "-i",
                clip.audio().toString(),
                "-af",
                "aresample=" + WIDE_RATE + "," + filter,
                file.toString()
            };
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IOException(clip.audio() + ": ffmpeg could not filter it");
            }
            copies.add(new Clip(clip.id(), clip.speaker(), file, clip.text()));
        }
        SpeechSet changed = new SpeechSet(set.name(), copies);
        return Hearing.errorPercent(changed, Hearing.finals(recognizer, changed));
    }

    /** Returns the words heard in the busy, ringing, fax and keypad tones of North America and Europe. */
    public List<String> wordsInTones() throws IOException {
        List<IntToDoubleFunction> tones = List.of(
                at -> beeps(at, 0.5, 0.5, 480, 620),
                at -> beeps(at, 0.25, 0.25, 480, 620),
                at -> beeps(at, 0.48, 0.48, 425),
                at -> beeps(at, 2, 4, 440, 480),
                at -> beeps(at, 0.5, 3, 1100),
                at -> beeps(at, 3, 1, 2100),
                at -> {
                    int key = 7 * (at / (WIDE_RATE / 4)) % 12;
                    return beeps(at, 0.15, 0.1, KEYPAD_ROWS[key / 3], KEYPAD_COLUMNS[key % 3]);
                });
        List<Clip> clips = new ArrayList<>();
        for (IntToDoubleFunction tone : tones) {
            float[] samples = new float[TONE_SECONDS * WIDE_RATE];
            IntStream.range(0, samples.length).forEach(at -> samples[at] = (float) tone.applyAsDouble(at));
            clips.add(Degradation.write(new Clip("tone", "", scratch, ""), samples, scratch));
        }
        SpeechSet wide = new SpeechSet("tones", clips);
        List<String> words = new ArrayList<>();
        for (SpeechSet set : List.of(wide, Degradation.asCalls(wide, scratch))) {
            Hearing.finals(recognizer, set).forEach(finals -> words.addAll(ScoringText.words(Hearing.text(finals))));
        }
        return words;
    }

    private static double beeps(int sample, double onSeconds, double offSeconds, double... hertz) {
        double seconds = (double) sample / WIDE_RATE;
        return seconds % (onSeconds + offSeconds) >= onSeconds
                ? 0
                : Arrays.stream(hertz)
                        .map(pitch -> 0.15 * Math.sin(2 * Math.PI * pitch * seconds))
                        .sum();
    }
}
