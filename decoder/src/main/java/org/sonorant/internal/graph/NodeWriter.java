package org.sonorant.internal.graph;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.acoustic.StateTying;

/** Appends nodes to the one array of an {@link HmmGraph}. Each method that writes a node returns its offset. */
final class NodeWriter {
    private final int phoneCount;
    private final Sounds sounds;
    private final int origin;
    // The arcs of boundaries close the graph's loops. They hold a junction's place until that junction exists.
    private final Ints unresolved = new Ints();
    private long[] nodes = new long[16];
    private int size;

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
        return add(tiedState, branch, canEnd, successors);
    }

    int word(int word, float weight, int branch, int successor) {
        int node = add(HmmGraph.WORD, branch, false, Ints.of(successor));
        append((long) Float.floatToRawIntBits(weight) << Integer.SIZE | word);
        return node;
    }

    int pause(int firstState) {
        return add(HmmGraph.PAUSE, HmmGraph.ALL_WORDS, false, Ints.of(firstState));
    }

    /** Takes its place in the table of junctions, or {@link HmmGraph#NONE} if it is no way into words. */
    int junction(int place, int branch, Ints successors) {
        int node = add(HmmGraph.JUNCTION, branch, false, successors);
        append(place);
        return node;
    }

    /** Writes the end of a word or a pause, which leads into the junction of each next phone. */
    int boundary(int left, List<RightContext> contexts) {
        int branch = contexts.size() == 1 ? contexts.get(0).branch() : HmmGraph.ALL_WORDS;
        int node = addHeader(HmmGraph.BOUNDARY, branch, false, contexts.size());
        for (RightContext context : contexts) {
            unresolved.add(size);
            append(NodeBits.pack(sounds.ofPhone(context.phone()), context.branch(), placeOf(left, context.phone())));
        }
        return node;
    }

    /** Points the boundaries at their junctions, and returns the finished nodes. */
    long[] closeLoops(int[] junctions) {
        long[] finished = Arrays.copyOf(nodes, size);
        for (int i = 0; i < unresolved.size(); i++) {
            long arc = finished[unresolved.get(i)];
            finished[unresolved.get(i)] =
                    NodeBits.pack(NodeBits.sound(arc), NodeBits.branch(arc), junctions[NodeBits.number(arc)]);
        }
        return finished;
    }

    Sounds sounds() {
        return sounds;
    }

    private int add(int state, int branch, boolean canEnd, Ints successors) {
        int node = addHeader(state, branch, canEnd, successors.size());
        for (int i = 0; i < successors.size(); i++) {
            int successor = successors.get(i);
            append(NodeBits.pack(soundOf(successor), NodeBits.branch(nodes[successor - origin]), successor));
        }
        return node;
    }

    private int addHeader(int state, int branch, boolean canEnd, int successors) {
        int node = origin + size;
        append(NodeBits.pack(state, branch, successors << 1 | (canEnd ? 1 : 0)));
        return node;
    }

    private void append(long bits) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        nodes[size++] = bits;
    }

    /** Only a boundary can lead into more than one phone. */
    private int soundOf(int node) {
        long header = nodes[node - origin];
        int state = NodeBits.sound(header);
        if (state >= 0) {
            return state;
        }
        if (state == HmmGraph.BOUNDARY && NodeBits.number(header) >>> 1 > 1) {
            return sounds.any();
        }
        int first = NodeBits.sound(nodes[node - origin + 1]);
        return first < sounds.stateCount() ? sounds.phoneOf(first) : first;
    }
}
