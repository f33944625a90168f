package org.sonorant.internal.search;

import static org.sonorant.internal.search.Paths.NONE;
import static org.sonorant.internal.search.Paths.PAUSE;

import java.util.Arrays;

/** How the probability of the live paths is spread over the word history. */
final class Posteriors {
    // A word's rivals are weighed shortly after its end: later they have lost where paths meet, right or not.
    private static final double JUDGED_WITHIN_SECONDS = 0.12;
    private static final double SAME_WORD_WITHIN_SECONDS = 0.24;
    private static final float CLOSE_NATS = 7;
    private static final int WORD_SLOTS = 1 << 12;

    private final int judgedWithinFrames;
    private final int sameWordWithinFrames;
    private float[] own = new float[0];
    private float[] inherited = new float[0];
    private final int[] slotWords = new int[WORD_SLOTS];
    private final float[] slotShares = new float[WORD_SLOTS];
    private final int[] usedSlots = new int[WORD_SLOTS / 2];
    private int used;

    private float bestScore;
    private float total;
    private int close;

    Posteriors(double framesPerSecond) {
        judgedWithinFrames = (int) Math.round(JUDGED_WITHIN_SECONDS * framesPerSecond);
        sameWordWithinFrames = (int) Math.round(SAME_WORD_WITHIN_SECONDS * framesPerSecond);
        Arrays.fill(slotWords, NONE);
    }

    /** Weighs the paths, and renews the confidence of the words that have just ended. */
    void update(Paths paths, float bestScore, WordHistory history, int frame) {
        if (own.length < history.size()) {
            own = new float[2 * history.size()];
            inherited = new float[own.length];
        }
        Arrays.fill(own, 0, history.size(), 0);
        this.bestScore = bestScore;
        total = 0;
        close = 0;
        for (int path = 0; path < paths.size(); path++) {
            if (paths.score(path) != Float.NEGATIVE_INFINITY) {
                float weight = weight(paths.score(path) - bestScore);
                own[paths.history(path)] += weight;
                total += weight;
                close += paths.score(path) > bestScore - CLOSE_NATS ? 1 : 0;
            }
        }
        for (int entry = 0; entry < history.size(); entry++) {
            own[entry] /= total;
            inherited[entry] = own[entry];
        }
        for (int entry = history.size() - 1; entry >= 0; entry--) {
            if (history.parent(entry) != NONE) {
                inherited[history.parent(entry)] += inherited[entry];
            }
        }
        judgeRecentWords(history, frame);
    }

    /** Returns the share of a path with a score. */
    float ofPath(float score) {
        return weight(score - bestScore) / total;
    }

    /** Returns how many paths are so close to the best that any usual beam keeps them. */
    int closePaths() {
        return close;
    }

    /** Close enough to exp for weighing, and never zero. */
    private static float weight(float logRatio) {
        float x = Math.max(logRatio, -30);
        float root = 1 / (1 - x / 16 + x * x / 512);
        float fourth = root * root * (root * root);
        return fourth * fourth * (fourth * fourth);
    }

    private void judgeRecentWords(WordHistory history, int frame) {
        int first = history.size();
        while (first > 0 && frame - history.end(first - 1) <= sameWordWithinFrames) {
            first--;
        }
        for (int entry = first; entry < history.size(); entry++) {
            if (history.word(entry) != PAUSE) {
                slotShares[slotOf(history.word(entry))] += inherited[entry];
            }
        }
        for (int entry = first; entry < history.size(); entry++) {
            if (history.word(entry) != PAUSE && frame - history.end(entry) <= judgedWithinFrames) {
                history.setConfidence(entry, Math.min(1, slotShares[slotOf(history.word(entry))]));
            }
        }
        while (used > 0) {
            slotWords[usedSlots[--used]] = NONE;
            slotShares[usedSlots[used]] = 0;
        }
    }

    /** Once the table is half full, further words share a slot that is in use. */
    private int slotOf(int word) {
        int slot = Paths.hash(0, word) & (WORD_SLOTS - 1);
        while (slotWords[slot] != word && slotWords[slot] != NONE) {
            slot = (slot + 1) & (WORD_SLOTS - 1);
        }
        if (slotWords[slot] == NONE) {
            if (used == usedSlots.length) {
                return usedSlots[used - 1];
            }
            slotWords[slot] = word;
            usedSlots[used++] = slot;
        }
        return slot;
    }
}
