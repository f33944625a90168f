package org.sonorant.internal.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonorant.internal.parakeet.CtcScorer;
import org.sonorant.internal.parakeet.Vocabulary;

/**
 * A second opinion on each word as it ends, from the encoder's CTC head: how much worse than the head's own best guess
 * its spelling fits. The head's labels come before the delayed features, so by then they are known and nothing waits.
 */
public final class CtcRescorer {
    // A word that the head agrees with gains a little, or dropping words would pay.
    private static final float FOR_EACH_WORD = 0.3f;
    private static final float WEIGHT = 0.2f;
    // The head misspells hard words, so neither a label nor a word may cost too much.
    private static final float LEAST_LOG_ODDS_OF_LABEL = -10;
    private static final float LEAST_LOG_ODDS_OF_WORD = -15;
    // Both in frames of the search.
    private static final int EARLIEST_LABEL = 2;
    private static final int FARTHEST_WORD_BEFORE = 80;
    private static final int MOST_FRAMES = 64;

    private record Frame(float[] logOdds, long startSample) {}

    private record Question(List<String> words, int frames) {}

    private final Vocabulary vocabulary;
    private final int frameSamples;
    private final Deque<Frame> frames = new ArrayDeque<>();
    private final Map<Question, Float> answers = new HashMap<>();
    private long firstSample;

    /** Takes the head's pieces, and the length of the search's frames. */
    public CtcRescorer(List<String> pieces, int frameSamples) {
        vocabulary = new Vocabulary(pieces.toArray(String[]::new));
        this.frameSamples = frameSamples;
    }

    public void add(float[] logits, long startSample) {
        float highest = Float.NEGATIVE_INFINITY;
        for (float logit : logits) {
            highest = Math.max(highest, logit);
        }
        float[] logOdds = frames.size() < MOST_FRAMES ? new float[logits.length] : frames.remove().logOdds;
        for (int label = 0; label < logits.length; label++) {
            logOdds[label] = Math.max(LEAST_LOG_ODDS_OF_LABEL, logits[label] - highest);
        }
        frames.add(new Frame(logOdds, startSample));
        answers.clear();
    }

    /** Says where the search's first frame starts, and forgets the labels of earlier utterances. */
    public void startAt(long sample) {
        firstSample = sample;
        frames.removeIf(frame -> frame.startSample < earliestSample(0));
        answers.clear();
    }

    /** Returns the gain of a word that starts at a frame, with no word shortly before. */
    float gain(String word, int start) {
        return gain(logOdds(List.of(word), start));
    }

    /** Does the same after another word, so that labels between the two count against it. */
    float gain(String before, int beforeStart, String word, int start) {
        float known = start - beforeStart > FARTHEST_WORD_BEFORE
                ? Float.NEGATIVE_INFINITY
                : logOdds(List.of(before), beforeStart);
        return known == Float.NEGATIVE_INFINITY
                ? gain(word, start)
                : gain(logOdds(List.of(before, word), beforeStart) - known);
    }

    public void save(DataOutput out) throws IOException {
        out.writeByte(frames.size());
        for (Frame frame : frames) {
            int[] likely = IntStream.range(0, frame.logOdds.length)
                    .filter(label -> frame.logOdds[label] > LEAST_LOG_ODDS_OF_LABEL)
                    .toArray();
            out.writeLong(frame.startSample);
            out.writeChar(likely.length);
            for (int label : likely) {
                out.writeChar(label);
                out.writeFloat(frame.logOdds[label]);
            }
        }
    }

    public void restore(DataInput in) throws IOException {
        float[] logOdds = new float[vocabulary.blank() + 1];
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            long startSample = in.readLong();
            Arrays.fill(logOdds, LEAST_LOG_ODDS_OF_LABEL);
            for (int likely = in.readChar(); likely > 0; likely--) {
                int label = in.readChar();
                if (label >= logOdds.length) {
                    throw new IOException("the CTC head has no label " + label);
                }
                logOdds[label] = in.readFloat();
            }
            add(logOdds, startSample);
        }
    }

    private static float gain(float logOdds) {
        return FOR_EACH_WORD + WEIGHT * Math.max(LEAST_LOG_ODDS_OF_WORD, logOdds);
    }

    private float logOdds(List<String> words, int start) {
        float[][] since = frames.stream()
                .dropWhile(frame -> frame.startSample < earliestSample(start))
                .map(Frame::logOdds)
                .toArray(float[][]::new);
        return answers.computeIfAbsent(new Question(words, since.length), question -> new CtcScorer(vocabulary, since)
                .logProbabilityWithin(words));
    }

    private long earliestSample(int start) {
        return firstSample + (long) (start - EARLIEST_LABEL) * frameSamples;
    }
}
