package org.sonorant.internal.grammar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where some words can have led in a {@link GrammarAutomaton}: the best way to each node, with the tags on it. */
final class Walk {
    private record Brackets(GrammarAutomaton.Bracket last, @Nullable Brackets before) {}

    record Way(int node, float logWeight, @Nullable Brackets brackets) {
        Way along(GrammarAutomaton.Edge edge) {
            GrammarAutomaton.Bracket bracket = edge.bracket();
            return new Way(
                    edge.target(),
                    logWeight + edge.logWeight(),
                    bracket == null ? brackets : new Brackets(bracket, brackets));
        }

        List<String> tagList() {
            Deque<GrammarAutomaton.Bracket> passed = new ArrayDeque<>();
            for (Brackets link = brackets; link != null; link = link.before()) {
                passed.addFirst(link.last());
            }
            List<String> tags = new ArrayList<>();
            Deque<GrammarAutomaton.Bracket> open = new ArrayDeque<>();
            for (GrammarAutomaton.Bracket bracket : passed) {
                if (bracket.opens()) {
                    open.push(bracket);
                    continue;
                }
                GrammarAutomaton.Bracket closed;
                do {
                    closed = open.pop();
                    Optional.ofNullable(closed.tag()).ifPresent(tags::add);
                } while (closed.part() != bracket.part());
            }
            return tags;
        }
    }

    private final GrammarAutomaton net;
    private final SortedMap<Integer, Way> ways = new TreeMap<>();
    private int work;

    /** Follows the empty edges from some ways. No weight is above 1, so the best first settles each node once. */
    Walk(GrammarAutomaton net, List<Way> starts) {
        this.net = net;
        Queue<Way> waiting = new PriorityQueue<>(
                Comparator.comparingDouble((Way way) -> -way.logWeight()).thenComparingInt(Way::node));
        waiting.addAll(starts);
        for (Way way; (way = waiting.poll()) != null; work++) {
            if (ways.putIfAbsent(way.node(), way) == null) {
                for (GrammarAutomaton.Edge edge : net.emptyEdges(way.node())) {
                    waiting.add(way.along(edge));
                }
            }
        }
        ways.keySet()
                .removeIf(node ->
                        node != GrammarAutomaton.ACCEPT && net.wordEdges(node).isEmpty());
    }

    static Walk start(GrammarAutomaton net) {
        return new Walk(net, List.of(new Way(GrammarAutomaton.START, 0, null)));
    }

    /** Returns the ways that can end or go on with a word, by their nodes. */
    Collection<Way> ways() {
        return ways.values();
    }

    Optional<Way> ending() {
        return Optional.ofNullable(ways.get(GrammarAutomaton.ACCEPT));
    }

    /** Returns the ways just after each word that can come next. */
    SortedMap<Integer, List<Way>> nextWords() {
        SortedMap<Integer, List<Way>> next = new TreeMap<>();
        for (Way way : ways.values()) {
            for (GrammarAutomaton.Edge edge : net.wordEdges(way.node())) {
                next.computeIfAbsent(edge.word(), word -> new ArrayList<>()).add(way.along(edge));
            }
        }
        return next;
    }

    Walk after(int word) {
        return new Walk(
                net,
                ways.values().stream()
                        .flatMap(way -> net.wordEdges(way.node()).stream()
                                .filter(edge -> edge.word() == word)
                                .map(way::along))
                        .toList());
    }

    /** Returns how many ways it has tried. */
    int work() {
        return work;
    }
}
