package org.sonorant.internal.speakers;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.Word;

/** Finds where the speaker changes among the words of one utterance. */
final class VoiceTurns {
    // What a change must gain, in seconds of speech that fit their voice, without a pause and after a full one.
    private static final double CHANGE_COST = 0.5;
    private static final double COST_AFTER_PAUSE = 0.07;
    private static final double FULL_PAUSE_SECONDS = 0.15;

    private final List<Voice> words;
    private final double[] costs;

    VoiceTurns(List<Word> timed, List<Voice> words) {
        this.words = words;
        costs = new double[words.size()];
        for (int word = 1; word < costs.length; word++) {
            double pause = timed.get(word).startSeconds() - timed.get(word - 1).endSeconds();
            costs[word] = CHANGE_COST + (COST_AFTER_PAUSE - CHANGE_COST) * Math.min(1, pause / FULL_PAUSE_SECONDS);
        }
    }

    /** Cuts the words into pieces of one voice each. Embeddings that agree have a long sum, so it seeks the longest. */
    List<Voice> pieces() {
        int count = words.size();
        double[] best = new double[count + 1];
        int[] starts = new int[count + 1];
        Voice[] lastPieces = new Voice[count + 1];
        for (int end = 1; end <= count; end++) {
            best[end] = Double.NEGATIVE_INFINITY;
            Voice piece = Voice.NONE;
            for (int start = end - 1; start >= 0; start--) {
                piece = piece.plus(words.get(start));
                double score = best[start] + piece.length() - costs[start];
                if (score > best[end]) {
                    best[end] = score;
                    starts[end] = start;
                    lastPieces[end] = piece;
                }
            }
        }
        List<Voice> pieces = new ArrayList<>();
        for (int end = count; end > 0; end = starts[end]) {
            pieces.add(0, lastPieces[end]);
        }
        return pieces;
    }

    /** Gives each word the index of one of the voices, by the Viterbi algorithm. */
    int[] among(List<Voice> voices) {
        double[] scores = new double[voices.size()];
        int[][] before = new int[words.size()][voices.size()];
        for (int word = 0; word < before.length; word++) {
            int leader = highest(scores);
            double changed = scores[leader] - costs[word];
            for (int voice = 0; voice < scores.length; voice++) {
                before[word][voice] = changed > scores[voice] ? leader : voice;
                scores[voice] =
                        Math.max(changed, scores[voice]) + words.get(word).along(voices.get(voice));
            }
        }
        int[] chosen = new int[words.size()];
        for (int word = chosen.length - 1, voice = highest(scores); word >= 0; word--) {
            chosen[word] = voice;
            voice = before[word][voice];
        }
        return chosen;
    }

    static int highest(double[] scores) {
        int highest = 0;
        for (int i = 1; i < scores.length; i++) {
            highest = scores[i] > scores[highest] ? i : highest;
        }
        return highest;
    }
}
