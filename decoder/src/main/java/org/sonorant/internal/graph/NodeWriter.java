package org.sonorant.internal.graph;

import java.util.List;
import org.sonorant.internal.acoustic.StateTying;

/** Appends nodes to the one array of an {@link HmmGraph}. Each method that writes a node returns its offset. */
final class NodeWriter {
    private static final int NONE = -1;
    private static final int ROOM_TO_EXTEND = 1 << 19;

    private final int phoneCount;
    private final Sounds sounds;
    private final Ints nodes;
    // The arcs of boundaries close the graph's loops. They hold a junction's place until that junction exists.
    private final Ints unresolved = new Ints();

    NodeWriter(StateTying tying) {
        this(tying, new Ints());
    }

    /** Starts with a copy of a graph's nodes. */
    NodeWriter(StateTying tying, HmmGraph base) {
        this(tying, new Ints(base.nodes(), ROOM_TO_EXTEND));
    }

    private NodeWriter(StateTying tying, Ints nodes) {
        this.nodes = nodes;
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

    int junction(int branch, Ints successors) {
        int node = add(HmmGraph.JUNCTION, branch, 0, successors);
        if (successors.size() == 0) {
            // Room for the arc that widening needs.
            addArc(NONE, NONE, NONE);
        }
        return node;
    }

    /** Makes a junction lead into a new one, which has some more successors and then its own. */
    void widenJunction(int junction, int firstPhone, int branch, Ints more) {
        if (more.size() == 0) {
            return;
        }
        int firstArc = junction + HmmGraph.HEADER;
        for (int index = 0; index < nodes.get(junction + HmmGraph.SUCCESSORS); index++) {
            more.add(nodes.get(firstArc + HmmGraph.ARC * index));
        }
        int[] arc = {junction(branch, more), sounds.ofPhone(firstPhone), branch};
        for (int i = 0; i < arc.length; i++) {
            nodes.set(firstArc + i, arc[i]);
        }
        nodes.set(junction + HmmGraph.SUCCESSORS, 1);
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

    /** Points the boundaries at their junctions, and returns the finished graph. */
    HmmGraph closeLoops(int start, int[] junctions, HmmGraph.Leaves leaves) {
        int[] finished = nodes.toArray();
        for (int i = 0; i < unresolved.size(); i++) {
            finished[unresolved.get(i)] = junctions[finished[unresolved.get(i)]];
        }
        return new HmmGraph(finished, start, junctions, leaves, sounds);
    }

    private int add(int state, int branch, int detail, Ints successors) {
        int node = addHeader(state, branch, detail, successors.size());
        for (int i = 0; i < successors.size(); i++) {
            int successor = successors.get(i);
            addArc(successor, soundOf(successor), nodes.get(successor + HmmGraph.BRANCH));
        }
        return node;
    }

    private int addHeader(int state, int branch, int detail, int successors) {
        int node = nodes.size();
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
        int state = nodes.get(node);
        if (state >= 0) {
            return state;
        }
        int first = nodes.get(node + HmmGraph.HEADER + HmmGraph.ARC_SOUND);
        if (state == HmmGraph.BOUNDARY && nodes.get(node + HmmGraph.SUCCESSORS) > 1) {
            return sounds.any();
        }
        return first < sounds.stateCount() ? sounds.phoneOf(first) : first;
    }
}
