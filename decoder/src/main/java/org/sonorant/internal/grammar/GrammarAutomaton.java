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

/** A grammar with its rules written out: nodes, and edges that carry a word, a bracket or nothing. */
final class GrammarAutomaton {
    static final int START = 0;
    static final int ACCEPT = 1;
    static final int NO_WORD = -1;
    static final int MOST_EDGES = 500_000;

    private static final int DEEPEST = 10 * JsgfParser.DEEPEST;

    record Edge(int target, int word, @Nullable Bracket bracket, float logWeight) {}

    /**
     * The start or end of a rule or a tagged part, which is known by its first node. A rule that ends in itself loops back
     * with its brackets open, and its own end then closes them all.
     */
    record Bracket(int part, boolean opens, @Nullable String tag) {}

    private record Ends(int entry, int exit) {}

    private final UserText text;
    private final Rules rules;
    private final List<List<Edge>> wordEdges = new ArrayList<>();
    private final List<List<Edge>> emptyEdges = new ArrayList<>();
    private final Map<String, Integer> ids = new LinkedHashMap<>();
    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final Map<String, Ends> open = new HashMap<>();
    private final Map<Integer, Integer> afterBracket = new HashMap<>();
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
            Ends inside = bracket(from, to, tagged.tag(), logWeight);
            link(tagged.body(), inside.entry(), inside.exit(), 0);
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
            Ends inside = bracket(from, to, null, logWeight);
            open.put(reference.rule(), inside);
            link(Objects.requireNonNull(rules.named().get(reference.rule())), inside.entry(), inside.exit(), 0);
            open.remove(reference.rule());
        } else if (onlyBracketsLead(to, ends.exit())) {
            skip(from, ends.entry(), logWeight);
        } else {
            throw text.mistake(
                    line,
                    "<" + reference.rule() + "> refers to itself before its end; use + or *, or move it to the end");
        }
    }

    private Ends bracket(int from, int to, @Nullable String tag, float logWeight) throws IOException {
        Ends inside = new Ends(newNode(), newNode());
        add(emptyEdges, from, new Edge(inside.entry(), NO_WORD, new Bracket(inside.entry(), true, tag), logWeight));
        // The pair counts as one part.
        emptyEdges.get(inside.exit()).add(new Edge(to, NO_WORD, new Bracket(inside.entry(), false, null), 0));
        afterBracket.put(inside.exit(), to);
        return inside;
    }

    private boolean onlyBracketsLead(int from, int to) {
        Integer node = from;
        while (node != null && node != to) {
            node = afterBracket.get(node);
        }
        return node != null;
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
