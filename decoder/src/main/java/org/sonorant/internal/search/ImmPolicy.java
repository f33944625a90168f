package org.sonorant.internal.search;

import java.util.Arrays;
import org.sonorant.internal.acoustic.PathFilter;

/**
 * Merges the paths that meet, then filters once (Ma 2000, figure 5.6). It merges predictions, which is the same as
 * predicting from the merge, and also serves a model in which some arrivals start afresh.
 */
final class ImmPolicy extends FilteringPolicy {
    private final Merger merger;
    // The paths are filtered state by state, so that each state's parameters are fetched from memory once.
    private final int[] firstInState;
    private final int[] usedStates;
    private int usedCount;
    private int[] nextInState = new int[1 << 10];

    ImmPolicy(PathFilter filter, float acousticScale, int stateCount) {
        super(filter, acousticScale);
        merger = new Merger(filter, arriving);
        firstInState = new int[stateCount];
        usedStates = new int[stateCount];
        Arrays.fill(firstInState, Paths.NONE);
    }

    @Override
    public void arrive(
            int node, int tiedState, int languageState, float score, float lookAhead, int history, int word) {
        predict(tiedState);
        int newPath = survivors.size();
        merger.merge(survivors, survivors.at(node, languageState), score, lookAhead, history, word);
        if (survivors.size() > newPath) {
            if (newPath == nextInState.length) {
                nextInState = Arrays.copyOf(nextInState, 2 * newPath);
            }
            if (firstInState[tiedState] == Paths.NONE) {
                usedStates[usedCount++] = tiedState;
            }
            nextInState[newPath] = firstInState[tiedState];
            firstInState[tiedState] = newPath;
        }
    }

    @Override
    public void end() {
        for (int used = 0; used < usedCount; used++) {
            int state = usedStates[used];
            for (int path = firstInState[state]; path != Paths.NONE; path = nextInState[path]) {
                survivors.setScore(
                        path, observe(state, survivors.score(path), survivors.hidden(), survivors.hiddenAt(path)));
            }
            firstInState[state] = Paths.NONE;
        }
        usedCount = 0;
    }
}
