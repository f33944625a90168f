package org.sonorant.internal.search;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.graph.WordScores;
import org.sonorant.internal.language.LanguageModel;

/**
 * The N-best list of an utterance: the paths that live at its end, and each path that finished a word just where the
 * best one did, with the best one's words from there on. So an entry may differ from words that are long since stable.
 */
public final class NBest {
    private static final float FARTHEST_NATS = 12;

    /** Some words, and how far below the best ones they score. */
    public record Wording(List<Integer> words, double logOdds) {}

    private final Search search;
    private final Lattice lattice;
    private final List<Integer> best;
    private final Map<List<Integer>, Double> logOdds = new LinkedHashMap<>();

    private NBest(Search search, int ending) {
        this.search = search;
        lattice = search.wordEnds();
        best = wordsOf(ending);
    }

    /** Returns the best wording and then the others, the likeliest first. The search must keep its lattice. */
    public static List<Wording> of(Search search) {
        int ending = search.bestEnding();
        NBest list = new NBest(search, ending);
        list.logOdds.put(list.best, 0.0);
        list.addLivePaths(ending);
        for (int end = list.lastEnd(ending); end != Paths.NONE; end = list.lattice.parent(end)) {
            list.addDetoursTo(end);
        }
        return list.logOdds.entrySet().stream()
                .map(entry -> new Wording(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(wording -> 0 - wording.logOdds()))
                .toList();
    }

    private void addLivePaths(int ending) {
        for (int path = 0; path < search.paths().size(); path++) {
            if (search.paths().score(path) != Float.NEGATIVE_INFINITY
                    && search.paths().word(path) != Paths.NONE) {
                add(wordsOf(path), search.endingScore(path) - search.endingScore(ending));
            }
        }
    }

    /** The words after a detour have another history, so they are priced again. */
    private void addDetoursTo(int end) {
        List<Integer> start = lattice.words(end);
        List<Integer> rest = best.subList(start.size(), best.size());
        double own = lattice.score(end) + logProbability(start, rest);
        lattice.beside(end)
                .filter(other -> lattice.score(other) > lattice.score(end) - FARTHEST_NATS)
                .forEach(other -> {
                    List<Integer> words = lattice.words(other);
                    double score = lattice.score(other) + logProbability(words, rest);
                    words.addAll(rest);
                    add(words, score - own);
                });
    }

    private double logProbability(List<Integer> history, List<Integer> rest) {
        WordScores scores = search.scores();
        int state = scores.startState();
        for (int word : history) {
            state = LanguageModel.stateOf(scores.advance(state, word));
        }
        double sum = 0;
        for (int word : rest) {
            long step = scores.advance(state, word);
            state = LanguageModel.stateOf(step);
            sum += LanguageModel.logProbabilityOf(step);
        }
        return sum + scores.endLogProbability(state);
    }

    private void add(List<Integer> words, double lead) {
        if (!words.isEmpty() && lead > -FARTHEST_NATS) {
            logOdds.merge(words, Math.min(0, lead), Math::max);
        }
    }

    private List<Integer> wordsOf(int path) {
        List<Integer> words = lattice.words(lastEnd(path));
        if (search.paths().word(path) >= 0) {
            words.add(search.paths().word(path));
        }
        return words;
    }

    private int lastEnd(int path) {
        return search.history().kept(search.paths().history(path));
    }
}
