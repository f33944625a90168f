package org.sonorant.internal.search;

import java.util.Arrays;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.graph.WordScores;
import org.sonorant.internal.language.LanguageModel;

/** What tells whether a word is right: its posterior, how likely and long it is, and how hard the search found it. */
final class ConfidenceFeatures {
    private static final float SUREST = 0.9999f;
    private static final float LEAST_DOUBT = 0.02f;
    private static final float LEAST_LOG_PROBABILITY = -20;
    private static final double RECENT_SECONDS = 2;
    private static final int CROWD = 0;
    private static final int MISFIT = 1;
    private static final int SPEECHINESS = 2;
    private static final int KINDS = 3;

    private final Search search;
    private final double framesPerSecond;
    private final float[] features = new float[Calibration.FEATURES];
    // For each frame of the utterance and each kind, the sum over the frames before it.
    private float[] sums = new float[KINDS << 10];
    private int frames;
    private int languageState = LanguageModel.NONE;

    ConfidenceFeatures(Search search, double framesPerSecond) {
        this.search = search;
        this.framesPerSecond = framesPerSecond;
    }

    void restart() {
        frames = 0;
        languageState = LanguageModel.NONE;
    }

    /** Lets the present state of the search stand for all frames since the last call. */
    void note(int closePaths) {
        for (; frames < search.frames(); frames++) {
            int at = KINDS * (frames + 1);
            if (at == sums.length) {
                sums = Arrays.copyOf(sums, 2 * at);
            }
            sums[at + CROWD] = sums[at - KINDS + CROWD] + (float) Math.log(closePaths);
            sums[at + MISFIT] = sums[at - KINDS + MISFIT] + search.bestOutlook();
            sums[at + SPEECHINESS] = sums[at - KINDS + SPEECHINESS] + search.speechiness();
        }
    }

    /** Returns the features of the next word, in an array that is reused. Models store a weight for each, in this order. */
    float[] of(int word, float posterior, int start, int end) {
        float bounded = Math.max(1 - SUREST, Math.min(SUREST, posterior));
        features[0] = (float) Math.log(bounded / (1 - bounded));
        features[1] = (float) Math.log(1 - posterior + LEAST_DOUBT);
        features[2] = Math.max(LEAST_LOG_PROBABILITY, advance(word));
        features[3] = (float) Math.log(1 + search.words().length(word));
        features[4] = logSeconds(end - start);
        features[5] = logSeconds(1 + Math.max(0, frames - end));
        features[6] = mean(CROWD, start, end);
        features[7] = mean(MISFIT, frames - (int) (RECENT_SECONDS * framesPerSecond), frames);
        return features;
    }

    /** Returns how far some frames are from a pause on average, from 0 to 1. */
    float speechiness(int start, int end) {
        return mean(SPEECHINESS, start, end);
    }

    private float advance(int word) {
        WordScores scores = search.scores();
        long step = scores.advance(languageState == LanguageModel.NONE ? scores.startState() : languageState, word);
        languageState = LanguageModel.stateOf(step);
        return LanguageModel.logProbabilityOf(step);
    }

    private float logSeconds(int count) {
        return (float) Math.log(count / framesPerSecond);
    }

    private float mean(int kind, int start, int end) {
        int from = Math.max(0, Math.min(start, frames - 1));
        int to = Math.max(from + 1, Math.min(end, frames));
        return (sums[KINDS * to + kind] - sums[KINDS * from + kind]) / (to - from);
    }
}
