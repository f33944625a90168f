package org.sonorant.internal.grammar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.text.UserText;

/** A grammar with its rules written out: nodes, and edges that carry a word, a tag or nothing. */
final class GrammarAutomaton {
    static final int START = 0;
    static final int ACCEPT = 1;
    static final int NO_WORD = -1;
    static final int MOST_EDGES = 500_000;

    private static final int DEEPEST = 10 * JsgfParser.DEEPEST;

    record Edge(int target, int word, @Nullable String tag, float logWeight) {}

    private record Ends(int entry, int exit) {}

    private final UserText text;
    private final Rules rules;
    private final List<List<Edge>> wordEdges = new ArrayList<>();
    private final List<List<Edge>> emptyEdges = new ArrayList<>();
    private final Map<String, Integer> ids = new LinkedHashMap<>();
    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final Map<String, Ends> open = new HashMap<>();
    private int edgeCount;
    private int steps;
    private int depth;
    private int line = 1;

    GrammarAutomaton(UserText text, Rules rules) throws IOException {
        this.text = text;
        this.rules = rules;
        link(rules.top(), newNode(), newNode(), 0);
    }

    /** Returns each word with the line of its first use, in the order of their ids. */
    Map<String, Integer> wordLines() {
        return firstLines;
    }

    int idOf(String word) {
        return ids.getOrDefault(word, NO_WORD);
    }

    List<Edge> wordEdges(int node) {
        return wordEdges.get(node);
    }

    List<Edge> emptyEdges(int node) {
        return emptyEdges.get(node);
    }

    /** Adds the ways to say an expansion between two nodes. It adds no edge into the first or out of the second. */
    private void link(Expansion expansion, int from, int to, float logWeight) throws IOException {
        if (++depth > DEEPEST) {
            throw text.mistake(line, "rules and brackets are nested too deep here; flatten them");
        }
        if (++steps > 4 * MOST_EDGES) {
            throw tooLarge();
        }
        if (expansion instanceof Expansion.Token token) {
            line = token.line();
            firstLines.putIfAbsent(token.word(), line);
            ids.putIfAbsent(token.word(), ids.size());
            add(wordEdges, from, new Edge(to, idOf(token.word()), null, logWeight));
        } else if (expansion instanceof Expansion.Sequence sequence) {
            linkAll(sequence.parts(), from, to, logWeight);
        } else if (expansion instanceof Expansion.Choice choice) {
            for (Expansion.Weighted alternative : choice.alternatives()) {
                link(alternative.expansion(), from, to, logWeight + alternative.logWeight());
            }
        } else if (expansion instanceof Expansion.Repeat repeat) {
            linkLoop(repeat.body(), from, to, logWeight);
        } else if (expansion instanceof Expansion.Tagged tagged) {
            int said = newNode();
            link(tagged.body(), from, said, logWeight);
            add(emptyEdges, said, new Edge(to, NO_WORD, tagged.tag(), 0));
        } else if (expansion instanceof Expansion.Reference reference) {
            linkRule(reference, from, to, logWeight);
        }
        depth--;
    }

    private void linkAll(List<Expansion> parts, int from, int to, float logWeight) throws IOException {
        if (parts.isEmpty()) {
            skip(from, to, logWeight);
        }
        for (int index = 0, node = from; index < parts.size(); index++) {
            int next = index == parts.size() - 1 ? to : newNode();
            link(parts.get(index), node, next, index == 0 ? logWeight : 0);
            node = next;
        }
    }

    private void linkLoop(Expansion body, int from, int to, float logWeight) throws IOException {
        int entry = newNode();
        int exit = newNode();
        skip(from, entry, logWeight);
        link(body, entry, exit, 0);
        skip(exit, entry, 0);
        skip(exit, to, 0);
    }

    /** A rule that ends in itself is a loop. Any other recursion would need a stack, which the search has not. */
    private void linkRule(Expansion.Reference reference, int from, int to, float logWeight) throws IOException {
        line = reference.line();
        Ends ends = open.get(reference.rule());
        if (ends == null) {
            int entry = newNode();
            skip(from, entry, logWeight);
            open.put(reference.rule(), new Ends(entry, to));
            link(Objects.requireNonNull(rules.named().get(reference.rule())), entry, to, 0);
            open.remove(reference.rule());
        } else if (ends.exit() == to) {
            skip(from, ends.entry(), logWeight);
        } else {
            throw text.mistake(
                    line,
                    "<" + reference.rule() + "> refers to itself before its end; use + or *, or move it to the end");
        }
    }

    private void skip(int from, int to, float logWeight) throws IOException {
        add(emptyEdges, from, new Edge(to, NO_WORD, null, logWeight));
    }

    private void add(List<List<Edge>> edges, int from, Edge edge) throws IOException {
        if (++edgeCount > MOST_EDGES) {
            throw tooLarge();
        }
        edges.get(from).add(edge);
    }

    private int newNode() {
        wordEdges.add(new ArrayList<>(0));
        emptyEdges.add(new ArrayList<>(0));
        return wordEdges.size() - 1;
    }

    private IOException tooLarge() {
        return text.mistake(
                line, "with its rules written out, the grammar has more than " + MOST_EDGES + " parts; shorten it");
    }
}
