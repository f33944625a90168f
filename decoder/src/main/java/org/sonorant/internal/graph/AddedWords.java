package org.sonorant.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.language.Automaton;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NgramModel;

/**
 * A user's words and phrases as a trie, with their prices beside an n-gram. A phrase gets its boost with its first word,
 * so that the beam keeps it, and a path that leaves it midway pays that back.
 */
public final class AddedWords {
    // The entries of a list share this probability, within bounds for each.
    private static final float LIST_PROBABILITY = 0.08f;
    private static final float LEAST_LOG_PROBABILITY = -10;
    private static final float MOST_LOG_PROBABILITY = -6;
    private static final float NEXT_WORD = -1;
    private static final float LEAVING_UNKNOWN_START = -10;

    /** Some words in a row, and how many nats likelier than usual they are. */
    public record Phrase(List<String> words, float boost) {}

    private static final class Node {
        final Map<Integer, Integer> children = new HashMap<>();
        int baseState = NgramModel.EMPTY_HISTORY;
        // Of the words so far in the n-gram alone.
        float baseLogProbability;
        float arcLogProbability = Float.NEGATIVE_INFINITY;
        float leavingWeight;
        boolean endsPhrase;
    }

    private final Map<String, Integer> ids = new LinkedHashMap<>();
    private final Map<String, Integer> baseIds;
    private final float usual;
    private final List<Node> nodes = new ArrayList<>(List.of(new Node()));

    /** Takes the ids that the n-gram has for any of the phrases' words. */
    AddedWords(List<Phrase> phrases, LanguageModel base, Map<String, Integer> baseIds) {
        this.baseIds = baseIds;
        usual = (float) Math.max(
                LEAST_LOG_PROBABILITY, Math.min(MOST_LOG_PROBABILITY, Math.log(LIST_PROBABILITY / phrases.size())));
        phrases.forEach(phrase -> add(phrase, base));
        priceLeaving(nodes.get(0), 0);
    }

    List<String> words() {
        return List.copyOf(ids.keySet());
    }

    /** Returns the trie, in which no state backs off. */
    Automaton automaton() {
        return new Automaton(words(), nodes.stream().map(this::stateOf).toList());
    }

    /** Returns the n-gram's state after a node's words. */
    int baseState(int node) {
        return nodes.get(node).baseState;
    }

    float leavingWeight(int node) {
        return nodes.get(node).leavingWeight;
    }

    private void add(Phrase phrase, LanguageModel base) {
        Node node = nodes.get(0);
        for (int place = 0; place < phrase.words().size(); place++) {
            node = child(node, phrase.words().get(place), base);
            float price = place == 0 ? Math.max(usual, node.baseLogProbability) + phrase.boost() : NEXT_WORD;
            node.arcLogProbability = Math.max(node.arcLogProbability, price);
        }
        node.endsPhrase = true;
    }

    private Node child(Node parent, String word, LanguageModel base) {
        ids.putIfAbsent(word, ids.size());
        return nodes.get(parent.children.computeIfAbsent(ids.get(word), id -> {
            Node child = new Node();
            Integer known = baseIds.get(word);
            child.baseLogProbability = Float.NEGATIVE_INFINITY;
            if (known != null) {
                long step = base.advance(parent.baseState, known);
                child.baseState = LanguageModel.stateOf(step);
                child.baseLogProbability = parent.baseLogProbability + LanguageModel.logProbabilityOf(step);
            }
            nodes.add(child);
            return nodes.size() - 1;
        }));
    }

    private void priceLeaving(Node node, float logProbability) {
        if (!node.endsPhrase) {
            boolean known = node.baseLogProbability != Float.NEGATIVE_INFINITY;
            node.leavingWeight = known
                    ? Math.min(0, node.baseLogProbability - logProbability)
                    : LEAVING_UNKNOWN_START - Math.max(0, logProbability);
        }
        for (int child : node.children.values()) {
            priceLeaving(nodes.get(child), logProbability + nodes.get(child).arcLogProbability);
        }
    }

    private Automaton.State stateOf(Node node) {
        List<Automaton.Arc> arcs = node.children.entrySet().stream()
                .map(child -> new Automaton.Arc(
                        child.getKey(), nodes.get(child.getValue()).arcLogProbability, child.getValue()))
                .toList();
        return new Automaton.State(arcs, LanguageModel.NONE, 0, 0);
    }
}
