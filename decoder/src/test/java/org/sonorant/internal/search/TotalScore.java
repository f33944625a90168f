package org.sonorant.internal.search;

import java.util.List;

/** Adds up what a search takes off its scores in each frame. */
final class TotalScore {
    private TotalScore() {}

    /** Searches the frames of an utterance, and returns the score of the best way to end it. */
    static double of(Search search, List<float[]> frames) {
        double takenOff = 0;
        for (float[] frame : frames) {
            takenOff += search.frames() == 0 ? 0 : search.paths().score(search.bestPath());
            search.advance(frame);
        }
        return takenOff + search.endingScore(search.bestEnding());
    }
}
