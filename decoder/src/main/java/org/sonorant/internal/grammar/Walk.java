package org.sonorant.internal.grammar;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where some words can have led in a {@link GrammarAutomaton}: the best way to each node, with the tags on it. */
final class Walk {
    private record Tags(String last, @Nullable Tags before) {}

    record Way(int node, float logWeight, @Nullable Tags tags) {
        Way along(GrammarAutomaton.Edge edge) {
            String tag = edge.tag();
            return new Way(edge.target(), logWeight + edge.logWeight(), tag == null ? tags : new Tags(tag, tags));
        }

        List<String> tagList() {
            List<String> list = new ArrayList<>();
            for (Tags link = tags; link != null; link = link.before()) {
                list.add(link.last());
            }
            Collections.reverse(list);
            return list;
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
