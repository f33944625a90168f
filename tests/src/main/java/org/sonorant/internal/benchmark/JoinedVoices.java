package org.sonorant.internal.benchmark;

import static org.sonorant.internal.benchmark.Degradation.WIDE_RATE;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.manifest.Clip;

/** Samples at the wide rate, and who truly speaks when. */
public record JoinedVoices(float[] samples, List<Turn> turns) {
    private static final int TURNS_EACH = 3;
    private static final int LONGEST_TURN_SECONDS = 10;

    public record Turn(String speaker, double startSeconds, double endSeconds) {}

    /** One speaker's clips end to end, cut before each word, so that no turn starts inside one. */
    public record Talker(String name, List<float[]> words) {
        private static final double MARGIN_SECONDS = 0.05;

        public static Talker of(List<Clip> clips, Recognizer recognizer) throws IOException {
            List<float[]> words = new ArrayList<>();
            for (Clip clip : clips) {
                float[] samples = Degradation.read(clip.audio(), WIDE_RATE);
                List<Word> heard = Hearing.finals(recognizer, () -> AudioFiles.open(clip.audio())).stream()
                        .flatMap(result -> result.words().stream())
                        .toList();
                for (int i = 0; i < heard.size(); i++) {
                    double start = Math.max(0, heard.get(i).startSeconds() - (i == 0 ? MARGIN_SECONDS : 0));
                    double end = i + 1 < heard.size()
                            ? heard.get(i + 1).startSeconds()
                            : heard.get(i).endSeconds() + MARGIN_SECONDS;
                    words.add(Arrays.copyOfRange(samples, (int) (start * WIDE_RATE), (int) (end * WIDE_RATE)));
                }
            }
            return new Talker(clips.get(0).speaker(), words);
        }

        public double seconds() {
            return words.stream().mapToDouble(word -> word.length).sum() / WIDE_RATE;
        }

        public JoinedVoices monologue() {
            FloatBuffer samples = FloatBuffer.allocate(
                    words.stream().mapToInt(word -> word.length).sum());
            words.forEach(samples::put);
            return new JoinedVoices(samples.array(), List.of(new Turn(name, 0, seconds())));
        }
    }

    /** Lets some of the talkers speak three times each, for 1 to 10 s, with gaps of 0.1 to 1 s. No word comes twice. */
    public static JoinedVoices joined(List<Talker> all, int count, Random random) {
        List<Talker> talkers = new ArrayList<>(all);
        Collections.shuffle(talkers, random);
        List<List<float[]>> unsaid = new ArrayList<>();
        for (Talker talker : talkers.subList(0, count)) {
            List<float[]> words = new ArrayList<>(talker.words());
            Collections.rotate(words, random.nextInt(words.size()));
            unsaid.add(words);
        }
        FloatBuffer samples = FloatBuffer.allocate(count * TURNS_EACH * 2 * LONGEST_TURN_SECONDS * WIDE_RATE);
        List<Turn> turns = new ArrayList<>();
        for (int who : order(count, random)) {
            int start = samples.position();
            double end = start + random.nextDouble(1, LONGEST_TURN_SECONDS) * WIDE_RATE;
            List<float[]> words = unsaid.get(who);
            while (!words.isEmpty()
                    && (samples.position() < start + WIDE_RATE || samples.position() + words.get(0).length < end)) {
                samples.put(words.remove(0));
            }
            if (samples.position() < start + WIDE_RATE) {
                samples.position(start).put(start, new float[WIDE_RATE]);
                continue;
            }
            turns.add(new Turn(
                    talkers.get(who).name(), (double) start / WIDE_RATE, (double) samples.position() / WIDE_RATE));
            // Half of the gaps are under 0.32 s, and most are too short to end an utterance.
            samples.position(samples.position() + (int) (WIDE_RATE * Math.pow(10, -random.nextDouble())));
        }
        return new JoinedVoices(Arrays.copyOf(samples.array(), samples.position()), turns);
    }

    /** Reads a FLAC file and the RTTM file beside it. */
    static JoinedVoices recorded(Path audio) throws IOException {
        List<Turn> turns = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of(audio.toString().replaceFirst("flac$", "rttm")))) {
            String[] fields = line.split(" ", -1);
            double start = Double.parseDouble(fields[3]);
            turns.add(new Turn(fields[7], start, start + Double.parseDouble(fields[4])));
        }
        return new JoinedVoices(Degradation.read(audio, WIDE_RATE), turns);
    }

    /** Returns it as it is after a line of 8 kHz and µ-law. */
    public JoinedVoices asCall(Path folder) throws IOException {
        Clip wide = Degradation.write(new Clip("", "", folder, ""), samples, folder);
        SpeechSet call = Degradation.asCalls(new SpeechSet("", List.of(wide)), folder);
        return new JoinedVoices(Degradation.read(call.clips().get(0).audio(), WIDE_RATE), turns);
    }

    /** Returns who speaks in the middle of a word. */
    List<String> speakersOf(Word word) {
        double middle = (word.startSeconds() + word.endSeconds()) / 2;
        return turns.stream()
                .filter(turn -> turn.startSeconds() <= middle && middle < turn.endSeconds())
                .map(Turn::speaker)
                .distinct()
                .toList();
    }

    /** Shuffles the turns until nobody follows themselves. */
    private static List<Integer> order(int count, Random random) {
        List<Integer> order = new ArrayList<>();
        for (int turn = 0; turn < count * TURNS_EACH; turn++) {
            order.add(turn % count);
        }
        do {
            Collections.shuffle(order, random);
        } while (IntStream.range(1, order.size()).anyMatch(i -> order.get(i).equals(order.get(i - 1))));
        return order;
    }
}
