package org.sonorant.internal.grammar;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonorant.internal.language.Automaton;
import org.sonorant.internal.text.UserText;

/** The sentences that may be said, and their tags. Any thread may use it. */
public final class Grammar {
    private final UserText text;
    private final GrammarAutomaton net;
    private final List<Automaton.State> states;

    private Grammar(UserText text, GrammarAutomaton net, List<Automaton.State> states) {
        this.text = text;
        this.net = net;
        this.states = states;
    }

    /** Reads JSGF or a list of phrases. A mistake is reported with its line. */
    public static Grammar of(UserText text) throws IOException {
        GrammarAutomaton net = new GrammarAutomaton(text, Rules.parse(text));
        List<Automaton.State> states = new Determiniser(text, net).states();
        if (states.stream()
                .flatMap(state -> state.arcs().stream())
                .noneMatch(arc -> canEnd(states.get(arc.target())))) {
            throw new IOException(
                    text.name() + ": the grammar allows no sentence; write JSGF, or a phrase on each line");
        }
        return new Grammar(text, net, states);
    }

    public UserText text() {
        return text;
    }

    /** Returns each word with the line of its first use, in the order of their ids. */
    public Map<String, Integer> wordLines() {
        return Collections.unmodifiableMap(net.wordLines());
    }

    /** Returns it as an automaton's states, none of which backs off. */
    public List<Automaton.State> states() {
        return states;
    }

    public static boolean canEnd(Automaton.State state) {
        return state.endLogProbability() != Float.NEGATIVE_INFINITY;
    }

    /** Returns the tags of a sentence, each where its part ends, or nothing if the grammar does not allow it. */
    public Optional<List<String>> tagsOf(List<String> words) {
        Walk walk = Walk.start(net);
        for (String word : words) {
            walk = walk.after(net.idOf(word));
        }
        return walk.ending().map(Walk.Way::tagList);
    }
}
