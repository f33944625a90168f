package org.sonorant.internal.benchmark;

import static org.sonorant.internal.benchmark.Degradation.WIDE_RATE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonorant.FinalResult;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.internal.manifest.Clip;

/** Sounds that users of recognisers report trouble with. It shares no code with the augmentation of training. */
public record HardCases(Recognizer recognizer, Path scratch) {
    private static final float QUIET_GAIN = 0.0316f;
    private static final int TONE_SECONDS = 12;
    private static final double[] KEYPAD_ROWS = {697, 770, 852, 941};
    private static final double[] KEYPAD_COLUMNS = {1209, 1336, 1477};

    /** Returns the WER of the clips at 30 dB below their level, with nothing before them. */
    public double quietAlone(SpeechSet set) throws IOException {
        return quietAfter(set, new float[0]);
    }

    /** Does the same, but with the last seconds of the set's last speaker before each. */
    public double quietAfterLoudSpeech(SpeechSet set) throws IOException {
        float[] loud = Degradation.read(set.clips().get(set.clips().size() - 1).audio(), WIDE_RATE);
        return quietAfter(set, Arrays.copyOfRange(loud, Math.max(0, loud.length - 4 * WIDE_RATE), loud.length));
    }

    /** Does the same, but with a click at full scale a quarter of a second before each. */
    public double quietAfterAClick(SpeechSet set) throws IOException {
        float[] click = new float[WIDE_RATE / 2];
        for (int i = 0; i < WIDE_RATE / 100; i++) {
            click[WIDE_RATE / 4 + i] = (float) (Math.exp(-i / 40.0) * Math.cos(i * i / 20.0));
        }
        return quietAfter(set, click);
    }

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
            Hearing.finals(recognizer, set).forEach(finals -> words.addAll(wordsFrom(0, finals)));
        }
        return words;
    }

    private double quietAfter(SpeechSet set, float[] before) throws IOException {
        List<Clip> copies = new ArrayList<>();
        for (Clip clip : set.clips()) {
            float[] speech = Degradation.read(clip.audio(), WIDE_RATE);
            float[] joined = Arrays.copyOf(before, before.length + speech.length);
            for (int i = 0; i < speech.length; i++) {
                joined[before.length + i] = QUIET_GAIN * speech[i];
            }
            copies.add(Degradation.write(clip, joined, scratch));
        }
        double start = (double) before.length / WIDE_RATE;
        List<String> heard = Hearing.finals(recognizer, new SpeechSet(set.name(), copies)).stream()
                .map(finals -> String.join(" ", wordsFrom(start, finals)))
                .toList();
        return 100 * set.errors(heard).rate();
    }

    private static List<String> wordsFrom(double seconds, List<FinalResult> finals) {
        return finals.stream()
                .flatMap(result -> result.words().stream())
                .filter(word -> (word.startSeconds() + word.endSeconds()) / 2 >= seconds)
                .map(Word::text)
                .toList();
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
