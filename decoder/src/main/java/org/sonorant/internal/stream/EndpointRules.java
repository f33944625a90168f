package org.sonorant.internal.stream;

import java.util.function.BooleanSupplier;

/**
 * Decides where an utterance ends: after a long enough pause. In the last third of the longest utterance ever shorter
 * pauses will do, and near its end the gap after a word.
 *
 * @param shortestPause a stop's closure, or a word's weak start, may pass for a shorter one
 */
record EndpointRules(int longestFrames, int idleFrames, int shortestPause) {
    private static final double SHORTER_PAUSES_FROM = 2.0 / 3;
    private static final double ANY_WORD_END_FROM = 0.9;

    enum Verdict {
        GO_ON,
        PAUSE,
        /** A pause that is too short to be sure that no word has begun in it. */
        SHORT_PAUSE,
        /** There is no pause, and no time to wait for one. */
        CUT
    }

    /** Takes how long the pause has been, how long it must be after words, and whether here is a good place for a cut. */
    Verdict verdict(int frames, boolean hasWords, int pause, int pauseFrames, BooleanSupplier isGoodCut) {
        int needed = hasWords ? pauseFrames : idleFrames;
        if (pause > 0 && pause >= needed) {
            return Verdict.PAUSE;
        }
        double used = (double) frames / longestFrames;
        double patience = (ANY_WORD_END_FROM - used) / (ANY_WORD_END_FROM - SHORTER_PAUSES_FROM);
        if (pause >= Math.max(shortestPause, needed * patience)) {
            return Verdict.SHORT_PAUSE;
        }
        return used >= 1 || (used >= ANY_WORD_END_FROM && isGoodCut.getAsBoolean()) ? Verdict.CUT : Verdict.GO_ON;
    }
}
