package org.sonorant.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The phones of a clip, and the frames spent in each of their states.
 *
 * @param durations frames for each state of each phone in turn
 */
public record Alignment(int[] phones, WordPosition[] positions, int[] durations, double logLikelihood) {
    /** A state of a phone in its context. */
    public record Context(int left, int phone, int right, WordPosition position, int step) {
        public int tiedState(StateTying tying) {
            return tying.tiedState(left, phone, right, position, step);
        }
    }

    /** A run of frames in one state. */
    public record Segment(Context context, int firstFrame, int frames) {}

    /**
     * Spreads the usual pronunciations evenly over the frames from {@code speechStart} to {@code speechEnd}, with
     * silence around them. A state may get no frame.
     */
    public static Alignment even(
            List<String> words, Lexicon lexicon, int statesPerPhone, int speechStart, int speechEnd, int frames) {
        List<Integer> phones = new ArrayList<>(List.of(Lexicon.SILENCE));
        List<WordPosition> positions = new ArrayList<>(List.of(WordPosition.ALONE));
        for (String word : words) {
            int[] pronunciation = TranscriptGraph.pronunciations(word, lexicon::pronunciations)
                    .get(0);
            for (int i = 0; i < pronunciation.length; i++) {
                phones.add(pronunciation[i]);
                positions.add(WordPosition.of(i, pronunciation.length));
            }
        }
        phones.add(Lexicon.SILENCE);
        positions.add(WordPosition.ALONE);
        int[] durations = new int[phones.size() * statesPerPhone];
        spread(speechStart, durations, 0, statesPerPhone);
        spread(speechEnd - speechStart, durations, statesPerPhone, durations.length - statesPerPhone);
        spread(frames - speechEnd, durations, durations.length - statesPerPhone, durations.length);
        return new Alignment(
                phones.stream().mapToInt(Integer::intValue).toArray(),
                positions.toArray(WordPosition[]::new),
                durations,
                0);
    }

    /** Returns the states that have frames, in order. */
    public List<Segment> segments() {
        int steps = durations.length / phones.length;
        List<Segment> segments = new ArrayList<>(durations.length);
        int frame = 0;
        for (int i = 0; i < durations.length; i++) {
            int at = i / steps;
            int left = at == 0 ? Lexicon.SILENCE : phones[at - 1];
            int right = at == phones.length - 1 ? Lexicon.SILENCE : phones[at + 1];
            if (durations[i] > 0) {
                Context context = new Context(left, phones[at], right, positions[at], i % steps);
                segments.add(new Segment(context, frame, durations[i]));
            }
            frame += durations[i];
        }
        return segments;
    }

    /** Returns each frame's tied state. */
    public int[] states(StateTying tying) {
        int[] states = new int[Arrays.stream(durations).sum()];
        for (Segment segment : segments()) {
            int state = segment.context().tiedState(tying);
            Arrays.fill(states, segment.firstFrame(), segment.firstFrame() + segment.frames(), state);
        }
        return states;
    }

    /** Tells for each frame whether it is the first of its segment. */
    public boolean[] entering() {
        boolean[] entering = new boolean[Arrays.stream(durations).sum()];
        segments().forEach(segment -> entering[segment.firstFrame()] = true);
        return entering;
    }

    private static void spread(long frames, int[] durations, int from, int to) {
        for (int i = 0; i < to - from; i++) {
            durations[from + i] = (int) (frames * (i + 1) / (to - from) - frames * i / (to - from));
        }
    }
}
