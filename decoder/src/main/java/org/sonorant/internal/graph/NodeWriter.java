package org.sonorant.internal.graph;

import java.util.List;
import org.sonorant.internal.acoustic.StateTying;

/** Appends nodes to the one array of an {@link HmmGraph}. Each method that writes a node returns its offset. */
final class NodeWriter {
    private final int phoneCount;
    private final Sounds sounds;
    private final int origin;
    private final Ints nodes = new Ints();
    // The arcs of boundaries close the graph's loops. They hold a junction's place until that junction exists.
    private final Ints unresolved = new Ints();

    /** The first node gets the offset {@code origin}. */
    NodeWriter(StateTying tying, int origin) {
        this.origin = origin;
        phoneCount = tying.phoneCount();
        sounds = new Sounds(tying);
    }

    /** Returns where the table of junctions has the one between two phones. */
    int placeOf(int left, int right) {
        return left * phoneCount + right;
    }

    int state(int tiedState, int branch, boolean canEnd, Ints successors) {
        return add(tiedState, branch, canEnd ? 1 : 0, successors);
    }

    int word(int word, float weight, int branch, int successor) {
        int node = add(HmmGraph.WORD, branch, word, Ints.of(successor));
        nodes.add(Float.floatToRawIntBits(weight));
        return node;
    }

    int pause(int firstState) {
        return add(HmmGraph.PAUSE, HmmGraph.ALL_WORDS, 0, Ints.of(firstState));
    }

    /** Takes its place in the table of junctions, or {@link HmmGraph#NONE} if it is no way into words. */
    int junction(int place, int branch, Ints successors) {
        return add(HmmGraph.JUNCTION, branch, place, successors);
    }

    /** Writes the end of a word or a pause, which leads into the junction of each next phone. */
    int boundary(int left, List<RightContext> contexts) {
        int branch = contexts.size() == 1 ? contexts.get(0).branch() : HmmGraph.ALL_WORDS;
        int node = addHeader(HmmGraph.BOUNDARY, branch, 0, contexts.size());
        for (RightContext context : contexts) {
            unresolved.add(nodes.size());
            addArc(placeOf(left, context.phone()), sounds.ofPhone(context.phone()), context.branch());
        }
        return node;
    }

    /** Points the boundaries at their junctions, and returns the finished nodes. */
    int[] closeLoops(int[] junctions) {
        int[] finished = nodes.toArray();
        for (int i = 0; i < unresolved.size(); i++) {
            finished[unresolved.get(i)] = junctions[finished[unresolved.get(i)]];
        }
        return finished;
    }

    Sounds sounds() {
        return sounds;
    }

    private int add(int state, int branch, int detail, Ints successors) {
        int node = addHeader(state, branch, detail, successors.size());
        for (int i = 0; i < successors.size(); i++) {
            int successor = successors.get(i);
            addArc(successor, soundOf(successor), field(successor, HmmGraph.BRANCH));
        }
        return node;
    }

    private int addHeader(int state, int branch, int detail, int successors) {
        int node = origin + nodes.size();
        nodes.add(state);
        nodes.add(branch);
        nodes.add(detail);
        nodes.add(successors);
        return node;
    }

    private void addArc(int successor, int sound, int branch) {
        nodes.add(successor);
        nodes.add(sound);
        nodes.add(branch);
    }

    /** Only a boundary can lead into more than one phone. */
    private int soundOf(int node) {
        int state = field(node, HmmGraph.STATE);
        if (state >= 0) {
            return state;
        }
        int first = field(node, HmmGraph.HEADER + HmmGraph.ARC_SOUND);
        if (state == HmmGraph.BOUNDARY && field(node, HmmGraph.SUCCESSORS) > 1) {
            return sounds.any();
        }
        return first < sounds.stateCount() ? sounds.phoneOf(first) : first;
    }

    private int field(int node, int field) {
        return nodes.get(node - origin + field);
    }
}
