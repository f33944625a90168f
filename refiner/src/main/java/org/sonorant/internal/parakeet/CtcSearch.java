package org.sonorant.internal.parakeet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.transcriber.PhraseTrie;

/**
 * Finds the best path through CTC's labels, where a path gains a bonus for each of a user's phrases that it spells in
 * whole words. Without phrases that is the greedy one.
 */
final class CtcSearch {
    private static final int MOST_PATHS = 64;
    private static final PhraseTrie OUTSIDE = PhraseTrie.NONE;

    /** Paths with the same last label and the same place in the phrases have the same future. */
    private record State(int label, PhraseTrie node) {}

    private record Path(@Nullable Path before, State state, double score) {
        double hope() {
            return score + state.node.mostBonus();
        }

        double closed() {
            return score + state.node.bonus();
        }

        boolean mayEndWord() {
            return state.node.equals(OUTSIDE) || state.node.bonus() > 0;
        }
    }

    private final Vocabulary vocabulary;
    private final PhraseTrie phrases;
    private final Map<State, Path> next = new LinkedHashMap<>();

    CtcSearch(Vocabulary vocabulary, PhraseTrie phrases) {
        this.vocabulary = vocabulary;
        this.phrases = phrases;
    }

    /** Takes each frame's log probabilities. */
    Hypothesis best(float[][] frames) {
        List<Path> paths = List.of(new Path(null, new State(vocabulary.blank(), OUTSIDE), 0));
        for (float[] frame : frames) {
            next.clear();
            for (int label : likely(frame)) {
                paths.forEach(path -> extend(path, label, frame[label]));
            }
            paths = pruned(next.values());
        }
        return spelled(
                paths.stream()
                        .filter(Path::mayEndWord)
                        .max(Comparator.comparingDouble(Path::closed))
                        .orElseThrow(),
                frames);
    }

    /** No bonus makes up for the others. */
    private int[] likely(float[] frame) {
        float best = Float.NEGATIVE_INFINITY;
        for (float value : frame) {
            best = Math.max(best, value);
        }
        float least = best - phrases.mostBonus();
        return IntStream.range(0, frame.length)
                .filter(label -> frame[label] >= least)
                .toArray();
    }

    private void extend(Path path, int label, float logProbability) {
        PhraseTrie node = path.state.node;
        if (label == vocabulary.blank() || label == path.state.label) {
            offer(path, label, node, path.score + logProbability);
            return;
        }
        String piece = vocabulary.piece(label);
        offer(path, label, node.equals(OUTSIDE) ? OUTSIDE : node.after(piece), path.score + logProbability);
        if (piece.startsWith(" ") && path.mayEndWord()) {
            offer(path, label, OUTSIDE, path.closed() + logProbability);
            offer(path, label, phrases.after(piece), path.closed() + logProbability);
        }
    }

    private void offer(Path before, int label, @Nullable PhraseTrie node, double score) {
        if (node != null) {
            State state = new State(label, node);
            next.merge(state, new Path(before, state, score), (one, other) -> one.score >= other.score ? one : other);
        }
    }

    /** The best path outside the phrases always stays, and so does any that may yet beat it. */
    private static List<Path> pruned(Collection<Path> paths) {
        Path free = paths.stream()
                .filter(path -> path.state.node.equals(OUTSIDE))
                .max(Comparator.comparingDouble(Path::score))
                .orElseThrow();
        List<Path> kept = new ArrayList<>(List.of(free));
        paths.stream()
                .filter(path -> path.hope() > free.score)
                .sorted(Comparator.comparingDouble(Path::closed).reversed())
                .limit(MOST_PATHS)
                .forEach(kept::add);
        return kept;
    }

    /** A word's probability is that of the frames from its first piece up to the next word's. */
    private Hypothesis spelled(Path last, float[][] frames) {
        Deque<Hypothesis.Written> words = new ArrayDeque<>();
        StringBuilder word = new StringBuilder();
        double ofWord = 0;
        int frame = frames.length;
        for (Path path = last; path.before != null; path = path.before) {
            int label = path.state.label;
            ofWord += frames[--frame][label];
            if (label != vocabulary.blank() && label != path.before.state.label) {
                word.insert(0, vocabulary.piece(label));
            }
            if (frame == 0 || word.indexOf(" ") == 0) {
                if (!word.toString().isBlank()) {
                    words.addFirst(new Hypothesis.Written(word.toString().strip(), ofWord));
                }
                word.setLength(0);
                ofWord = 0;
            }
        }
        return new Hypothesis(List.copyOf(words), last.closed());
    }
}
