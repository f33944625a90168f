package org.sonorant.internal.search;

import static org.sonorant.internal.search.Paths.NONE;

import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.bundle.PathRules;

/**
 * Keeps a stack of paths in each place (Ma 2000, figure 5.2). A path that is close to one in the stack competes with
 * that one; any other takes a free place or competes with the worst. Without a hidden state, close means the same words.
 */
final class StackPolicy extends FilterFirstPolicy {
    private final PathRules rules;
    private final WordHistory words;

    StackPolicy(PathFilter filter, float acousticScale, PathRules rules, WordHistory words) {
        super(filter, acousticScale);
        this.rules = rules;
        this.words = words;
    }

    @Override
    void meet(int node, int languageState, float score, float lookAhead, int history, int word) {
        int first = survivors.at(node, languageState);
        int path = survivors.score(first) == Float.NEGATIVE_INFINITY ? first : opponent(first, history, word);
        challenge(path, score, lookAhead, history, word);
    }

    private int opponent(int first, int history, int word) {
        int closest = NONE;
        float least = rules.stackDistance();
        int worst = first;
        int size = 0;
        for (int path = first; path != NONE; path = survivors.nextRival(path), size++) {
            float distance = distance(path, history, word);
            if (distance <= least) {
                least = distance;
                closest = path;
            }
            worst = survivors.score(path) < survivors.score(worst) ? path : worst;
        }
        if (closest != NONE) {
            return closest;
        }
        return size < rules.stackSize() ? survivors.addRival(first) : worst;
    }

    private float distance(int path, int history, int word) {
        if (arriving.length > 0) {
            return filter.distance(arriving, 0, survivors.hidden(), survivors.hiddenAt(path));
        }
        boolean same = survivors.word(path) == word && words.wording(survivors.history(path)) == words.wording(history);
        return same ? 0 : Float.POSITIVE_INFINITY;
    }
}
