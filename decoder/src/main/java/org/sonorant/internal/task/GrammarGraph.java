package org.sonorant.internal.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.grammar.Grammar;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.language.Automaton;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The graph of a grammar, with a way out for speech that it does not allow: every state backs off to one in which any
 * phone may follow any other, at a price. An utterance whose best path ends there is rejected.
 */
final class GrammarGraph {
    // Together these two stay inside the usual beam, or no path could take the way out.
    private static final float LEAVING = -8;
    private static final float EACH_PHONE = -4.5f;
    // One word has too few phones to outweigh the full price, so a short grammar would take any word like its own.
    private static final float LEAVING_AT_START = -2;
    // These fall due at the end, where they decide close cases for the grammar and prune nothing.
    private static final float STOPPING_MIDWAY = -14;
    private static final float ENDING_OUTSIDE = -5;

    private GrammarGraph() {}

    static int outsideState(Grammar grammar) {
        return grammar.states().size();
    }

    static SearchGraph of(Grammar grammar, Dictionary dictionary, Acoustics model) throws IOException {
        StateTying tying = model.tying();
        float leeway = model.tuning().grammarLeeway();
        float weight = model.tuning().grammarWeight();
        List<String> words = new ArrayList<>();
        List<Lexicon.Entry> entries = new ArrayList<>();
        for (Map.Entry<String, Integer> word : grammar.wordLines().entrySet()) {
            words.add(word.getKey());
            entries.add(dictionary.entry(word.getKey(), grammar.text(), word.getValue()));
        }
        int outside = outsideState(grammar);
        List<Automaton.Arc> phones = new ArrayList<>();
        for (int phone = Lexicon.FIRST_SPOKEN_PHONE; phone < tying.phoneCount(); phone++) {
            phones.add(new Automaton.Arc(words.size(), leeway * EACH_PHONE, outside));
            words.add("");
            entries.add(Lexicon.Entry.even(List.of(new int[] {phone})));
        }
        List<Automaton.State> states = new ArrayList<>();
        for (Automaton.State state : grammar.states()) {
            states.add(new Automaton.State(
                    state.arcs().stream()
                            .map(arc -> new Automaton.Arc(arc.word(), weight * arc.logProbability(), arc.target()))
                            .toList(),
                    outside,
                    states.isEmpty() ? leavingAtStart(state, leeway, weight) : leeway * LEAVING,
                    Grammar.canEnd(state) ? weight * state.endLogProbability() : STOPPING_MIDWAY));
        }
        states.add(new Automaton.State(phones, LanguageModel.NONE, 0, leeway * ENDING_OUTSIDE));
        return SearchGraph.build(entries, tying, new Automaton(words, states));
    }

    /** The more words there are to start with, the more each costs, and so must the way out. */
    private static float leavingAtStart(Automaton.State start, float leeway, float weight) {
        double likeliest = start.arcs().stream()
                .mapToDouble(Automaton.Arc::logProbability)
                .max()
                .orElse(0);
        return Math.max(leeway * LEAVING, leeway * LEAVING_AT_START + weight * (float) likeliest);
    }
}
