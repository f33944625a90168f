package org.sonorant.internal.stream;

/**
 * Decides where an utterance ends: after a long enough pause. In the last third of the longest utterance ever shorter
 * pauses will do, and near its end the gap between any two words.
 */
record Endpointer(int longestFrames, int idleFrames) {
    private static final double SHORTER_PAUSES_FROM = 2.0 / 3;
    private static final double ANY_WORD_END_FROM = 0.9;

    /** Takes how long the pause has been, and how long it must be after words. */
    boolean isEnd(int frames, boolean hasWords, int pause, int pauseFrames, boolean atWordEnd) {
        double used = (double) frames / longestFrames;
        if (used >= 1 || (used >= ANY_WORD_END_FROM && atWordEnd)) {
            return true;
        }
        double patience = Math.min(1, (ANY_WORD_END_FROM - used) / (ANY_WORD_END_FROM - SHORTER_PAUSES_FROM));
        return pause > 0 && pause >= (hasWords ? pauseFrames : idleFrames) * patience;
    }
}
