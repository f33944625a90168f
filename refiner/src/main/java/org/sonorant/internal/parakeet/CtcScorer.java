package org.sonorant.internal.parakeet;

import java.util.Arrays;
import java.util.List;

/** Scores given words against CTC's frames, by the best path that spells them in any pieces. */
public record CtcScorer(Vocabulary vocabulary, float[][] frames) {
    private static final float NEVER = Float.NEGATIVE_INFINITY;

    /** Returns minus infinity if the frames are too few. */
    double logProbability(List<String> words) {
        return logProbability(words, false);
    }

    /** Does the same for words anywhere among the frames. The frames around them cost nothing. */
    public float logProbabilityWithin(List<String> words) {
        return logProbability(words, true);
    }

    private float logProbability(List<String> words, boolean isWithin) {
        String text = vocabulary.spellable(words.isEmpty() ? "" : " " + String.join(" ", words));
        int[][] labels = new int[text.length() + 1][];
        Arrays.setAll(labels, end -> vocabulary.endingAt(text, end));
        // For each place in the text, the best paths that have spelled so much and end in each piece, and in a blank.
        float[][] inPiece = new float[labels.length][];
        float[] inBlank = new float[labels.length];
        for (int end = 0; end < labels.length; end++) {
            inPiece[end] = new float[labels[end].length];
            Arrays.fill(inPiece[end], NEVER);
            inBlank[end] = end == 0 ? 0 : NEVER;
        }
        float ended = NEVER;
        for (float[] frame : frames) {
            // From the text's end, so that the earlier places still hold the frame before.
            for (int end = text.length(); end >= 0; end--) {
                inBlank[end] = best(inBlank[end], inPiece[end], labels[end], -1) + frame[vocabulary.blank()];
                for (int piece = 0; piece < labels[end].length; piece++) {
                    int label = labels[end][piece];
                    int start = end - vocabulary.piece(label).length();
                    float entering = best(inBlank[start], inPiece[start], labels[start], label);
                    inPiece[end][piece] = Math.max(inPiece[end][piece], entering) + frame[label];
                }
            }
            inBlank[0] = isWithin ? 0 : inBlank[0];
            ended = Math.max(ended, best(NEVER, inPiece[text.length()], labels[text.length()], -1));
        }
        return isWithin ? ended : best(inBlank[text.length()], inPiece[text.length()], labels[text.length()], -1);
    }

    /** A label can follow itself only after a blank. */
    private static float best(float inBlank, float[] inPiece, int[] labels, int nextLabel) {
        float best = inBlank;
        for (int piece = 0; piece < labels.length; piece++) {
            if (labels[piece] != nextLabel && inPiece[piece] > best) {
                best = inPiece[piece];
            }
        }
        return best;
    }
}
