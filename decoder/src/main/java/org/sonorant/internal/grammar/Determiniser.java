package org.sonorant.internal.grammar;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.language.Automaton;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.text.UserText;

/**
 * Gives a {@link GrammarAutomaton} one state for each set of nodes that the same words reach, by the weighted subset construction.
 * The weights that a state still owes are rounded and bounded, so that there are only so many states.
 */
final class Determiniser {
    static final int MOST_WORK = 2_000_000;

    private static final float STEPS_PER_NAT = 16;
    private static final float LEAST_LOG_WEIGHT = -12;

    private record Owed(int node, int steps) {}

    private final UserText text;
    private final GrammarAutomaton net;
    private final Map<List<Owed>, Integer> numbers = new HashMap<>();
    private final List<List<Owed>> sets = new ArrayList<>();
    private int work;

    Determiniser(UserText text, GrammarAutomaton net) {
        this.text = text;
        this.net = net;
    }

    /** Returns states that don't back off. One in which the grammar can't end has negative infinity for that. */
    List<Automaton.State> states() throws IOException {
        List<Automaton.State> states = new ArrayList<>();
        numberOf(Walk.start(net), 0);
        while (states.size() < sets.size()) {
            states.add(stateOf(new Walk(
                    net,
                    sets.get(states.size()).stream()
                            .map(owed -> new Walk.Way(owed.node(), owed.steps() / STEPS_PER_NAT, null))
                            .toList())));
        }
        return states;
    }

    /** The words of a state share a probability of one, by their weights. */
    private Automaton.State stateOf(Walk walk) throws IOException {
        List<Automaton.Arc> arcs = new ArrayList<>();
        double total = 0;
        for (Map.Entry<Integer, List<Walk.Way>> next : walk.nextWords().entrySet()) {
            float best = (float) next.getValue().stream()
                    .mapToDouble(Walk.Way::logWeight)
                    .max()
                    .orElseThrow();
            float logWeight = Math.max(best, LEAST_LOG_WEIGHT);
            arcs.add(new Automaton.Arc(next.getKey(), logWeight, numberOf(new Walk(net, next.getValue()), best)));
            total += Math.exp(logWeight);
        }
        float logTotal = (float) Math.log(total);
        arcs.replaceAll(arc -> new Automaton.Arc(arc.word(), arc.logProbability() - logTotal, arc.target()));
        float ending = walk.ending().map(Walk.Way::logWeight).orElse(Float.NEGATIVE_INFINITY);
        return new Automaton.State(arcs, LanguageModel.NONE, 0, ending);
    }

    private int numberOf(Walk walk, float paid) throws IOException {
        work += walk.work();
        if (work > MOST_WORK) {
            throw new IOException(text.name() + ": the grammar takes more than " + MOST_WORK
                    + " steps to compile; shorten it, or let fewer of its repeats and optional parts overlap");
        }
        List<Owed> set = walk.ways().stream()
                .map(way -> new Owed(
                        way.node(), Math.round(STEPS_PER_NAT * Math.max(LEAST_LOG_WEIGHT, way.logWeight() - paid))))
                .toList();
        return numbers.computeIfAbsent(set, added -> {
            sets.add(added);
            return sets.size() - 1;
        });
    }
}
