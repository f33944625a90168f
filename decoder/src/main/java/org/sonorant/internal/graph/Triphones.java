package org.sonorant.internal.graph;

import static org.sonorant.internal.graph.HmmGraph.ALL_WORDS;
import static org.sonorant.internal.lexicon.Lexicon.SILENCE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.lexicon.Lexicon;

/** Turns phones in context into HMM states. Right contexts share a state until the state tying tells them apart. */
final class Triphones {
    private static final int NONE = -1;

    /** A phone whose right context is still open; {@code branch} serves the states that several contexts share. */
    private record Phone(int left, int phone, WordPosition position, int branch) {
        boolean endsWord() {
            return position == WordPosition.LAST || position == WordPosition.ALONE;
        }
    }

    private final StateTying tying;
    private final NodeWriter nodes;
    private final List<RightContext> wordBeginnings = new ArrayList<>();
    private final Map<Integer, Integer> wordEndings = new HashMap<>();

    Triphones(StateTying tying, NodeWriter nodes) {
        this.tying = tying;
        this.nodes = nodes;
        wordBeginnings.add(new RightContext(SILENCE, ALL_WORDS, new Ints()));
        for (int phone = Lexicon.FIRST_SPOKEN_PHONE; phone < tying.phoneCount(); phone++) {
            wordBeginnings.add(new RightContext(phone, PrefixTree.branchOf(phone), new Ints()));
        }
    }

    /** Writes the node that leads from silence into any word, or into more silence. */
    int boundaryAfterSilence() {
        return nodes.boundary(SILENCE, wordBeginnings);
    }

    /** Writes the states of a pause, and returns the node that leads into them. */
    int pauseBefore(int end) {
        int next = end;
        for (int step = tying.statesPerPhone() - 1; step >= 0; step--) {
            int state = tying.tiedState(SILENCE, SILENCE, SILENCE, WordPosition.ALONE, step);
            next = nodes.state(state, ALL_WORDS, true, Ints.of(next));
        }
        return nodes.pause(next);
    }

    /** Writes a phone that some others follow in its word, and returns the nodes that start it. */
    Ints withinWord(int left, int phone, WordPosition position, int branch, List<RightContext> next) {
        return states(new Phone(left, phone, position, branch), next, 0);
    }

    /** Returns the node before a word's last phone. All words that end alike share its fan of cross-word contexts. */
    int endingWord(int left, int phone, WordPosition position) {
        return wordEndings.computeIfAbsent(
                nodes.placeOf(left, phone) * WordPosition.COUNT + position.code(),
                key -> nodes.junction(
                        HmmGraph.NONE,
                        ALL_WORDS,
                        states(new Phone(left, phone, position, ALL_WORDS), wordBeginnings, 0)));
    }

    /** Writes a phone's states from one step on, and returns the first ones. */
    private Ints states(Phone phone, List<RightContext> contexts, int step) {
        Ints starts = new Ints();
        int[] tied = new int[contexts.size()];
        for (int i = 0; i < tied.length; i++) {
            tied[i] =
                    tying.tiedState(phone.left(), phone.phone(), contexts.get(i).phone(), phone.position(), step);
        }
        for (int i = 0; i < tied.length; i++) {
            int state = tied[i];
            if (state != NONE) {
                starts.add(sharedState(phone, state, takeThoseTiedTo(state, tied, contexts), step));
            }
        }
        return starts;
    }

    private static List<RightContext> takeThoseTiedTo(int state, int[] tied, List<RightContext> contexts) {
        List<RightContext> sharing = new ArrayList<>(1);
        for (int i = 0; i < tied.length; i++) {
            if (tied[i] == state) {
                sharing.add(contexts.get(i));
                tied[i] = NONE;
            }
        }
        return sharing;
    }

    private int sharedState(Phone phone, int state, List<RightContext> sharing, int step) {
        boolean last = step == tying.statesPerPhone() - 1;
        int branch = sharing.size() == 1 ? sharing.get(0).branch() : phone.branch();
        Ints successors = last ? after(phone, sharing) : states(phone, sharing, step + 1);
        return nodes.state(state, branch, last && sharing.get(0).phone() == SILENCE, successors);
    }

    private Ints after(Phone phone, List<RightContext> contexts) {
        if (phone.endsWord()) {
            return Ints.of(nodes.boundary(phone.phone(), contexts));
        }
        Ints successors = new Ints();
        contexts.forEach(context -> successors.addAll(context.nodes()));
        return successors;
    }
}
