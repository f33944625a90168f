package org.sonorant.internal.graph;

import static org.sonorant.internal.graph.HmmGraph.ALL_WORDS;
import static org.sonorant.internal.lexicon.Lexicon.SILENCE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.lexicon.Lexicon;

/** Builds the state network from the ends of words backwards, so that a node's successors exist before it. */
final class HmmGraphBuilder {
    private static final int NONE = -1;
    private static final int ROOM_TO_EXTEND = 1 << 19;

    /** A node of the prefix tree of phones. The leaves from {@code firstLeaf} to {@code endedLeaves} end in it. */
    private record Prefix(int phone, int branch, int firstLeaf, int endedLeaves, List<Continuation> next) {}

    /** A next phone, with the nodes that start it. */
    private record Continuation(int phone, int branch, Ints nodes) {}

    private final Vocabulary vocabulary;
    private final StateTying tying;
    private final int phoneCount;
    private final Sounds sounds;
    private final Branches branches;
    private final int[] leafBranches;

    private final Map<Integer, Ints> wordEndings = new HashMap<>();
    // Boundaries close the network's loops: they first hold a pair of phones, and its junction once that exists.
    private final Ints unresolved = new Ints();
    private final List<Continuation> wordBeginnings = new ArrayList<>();
    // The leaves of each spoken phone. Each has its junctions even without any, so that words can be added later.
    private final List<int[]> firstRanges = new ArrayList<>();
    private Ints nodes = new Ints();

    /** Takes how many branches the network has that will be extended, or 0. */
    HmmGraphBuilder(Vocabulary vocabulary, StateTying tying, int takenBranches) {
        this.vocabulary = vocabulary;
        this.tying = tying;
        phoneCount = tying.phoneCount();
        sounds = new Sounds(tying);
        wordBeginnings.add(new Continuation(SILENCE, ALL_WORDS, new Ints()));
        for (int phone = Lexicon.FIRST_SPOKEN_PHONE; phone < phoneCount; phone++) {
            firstRanges.add(new int[2]);
            wordBeginnings.add(new Continuation(phone, firstBranch(phone), new Ints()));
        }
        for (int[] range : groups(0, vocabulary.leafCount(), 0)) {
            firstRanges.set(vocabulary.phones(range[0])[0] - Lexicon.FIRST_SPOKEN_PHONE, range);
        }
        branches = new Branches(
                Stream.concat(Stream.of(new int[] {0, vocabulary.leafCount()}), firstRanges.stream())
                        .toList(),
                takenBranches);
        leafBranches = new int[vocabulary.leafCount()];
    }

    /** Returns the branches, once the network is built. */
    Branches branches() {
        return branches;
    }

    HmmGraph build() {
        int start = boundary(SILENCE, wordBeginnings);
        int pause = pause(start);
        int[] junctions = new int[phoneCount * phoneCount];
        for (int left = 0; left < phoneCount; left++) {
            junctions[left * phoneCount + SILENCE] = pause;
        }
        forEachEntrance((place, phone, starts) -> {
            junctions[place] = add(HmmGraph.JUNCTION, firstBranch(phone), 0, starts);
            if (starts.size() == 0) {
                // Room for the arc that an extension needs.
                addArc(NONE, NONE, NONE);
            }
        });
        return finish(start, junctions, vocabulary.leaves());
    }

    /** Returns a copy of a network with these words as well. Its junctions keep their places, and lead on to wider ones. */
    HmmGraph extend(HmmGraph base) {
        nodes = new Ints(base.nodes(), ROOM_TO_EXTEND);
        forEachEntrance((place, phone, starts) -> {
            if (starts.size() > 0) {
                int junction = base.junctions()[place];
                for (int index = 0; index < base.successorCount(junction); index++) {
                    starts.add(base.successor(junction, index));
                }
                int wider = add(HmmGraph.JUNCTION, firstBranch(phone), 0, starts);
                nodes.set(junction + HmmGraph.SUCCESSORS, 1);
                int[] arc = {wider, sounds.ofPhone(phone), firstBranch(phone)};
                for (int i = 0; i < arc.length; i++) {
                    nodes.set(junction + HmmGraph.HEADER + i, arc[i]);
                }
            }
        });
        return finish(base.start(), base.junctions(), base.leaves().plus(vocabulary.leaves()));
    }

    /** Takes the nodes that start the words with one first phone after one left phone. */
    private interface Entrances {
        void accept(int place, int phone, Ints starts);
    }

    private void forEachEntrance(Entrances entrances) {
        for (int phone = Lexicon.FIRST_SPOKEN_PHONE; phone < phoneCount; phone++) {
            int[] range = firstRanges.get(phone - Lexicon.FIRST_SPOKEN_PHONE);
            Prefix first = range[0] == range[1] ? null : prefix(range, 0, firstBranch(phone));
            for (int left = 0; left < phoneCount; left++) {
                if (left != Lexicon.UNKNOWN_SPEECH) {
                    entrances.accept(
                            left * phoneCount + phone, phone, first == null ? new Ints() : startsOf(left, first, true));
                }
            }
        }
    }

    private static int firstBranch(int phone) {
        return ALL_WORDS + 1 + phone - Lexicon.FIRST_SPOKEN_PHONE;
    }

    private HmmGraph finish(int start, int[] junctions, HmmGraph.Leaves leaves) {
        int[] finished = nodes.toArray();
        for (int i = 0; i < unresolved.size(); i++) {
            finished[unresolved.get(i)] = junctions[finished[unresolved.get(i)]];
        }
        return new HmmGraph(finished, start, junctions, leaves, sounds);
    }

    private int pause(int end) {
        int next = end;
        for (int step = tying.statesPerPhone() - 1; step >= 0; step--) {
            next = add(tying.tiedState(SILENCE, SILENCE, SILENCE, WordPosition.ALONE, step), ALL_WORDS, 1, only(next));
        }
        return add(HmmGraph.PAUSE, ALL_WORDS, 0, only(next));
    }

    private Prefix prefix(int[] range, int depth, int branch) {
        int phone = vocabulary.phones(range[0])[depth];
        List<int[]> parts = new ArrayList<>(2);
        int ended = range[0];
        for (; ended < range[1] && vocabulary.phones(ended).length == depth + 1; ended++) {
            parts.add(new int[] {ended, ended + 1});
        }
        parts.addAll(groups(ended, range[1], depth + 1));
        // A range that does not split keeps its branch, so that a path looks ahead only where its words change.
        int firstPart = parts.size() == 1 ? branch : branches.addAll(parts);
        List<Continuation> next = new ArrayList<>(2);
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i)[0] < ended) {
                leafBranches[parts.get(i)[0]] = firstPart + i;
            } else {
                Prefix child = prefix(parts.get(i), depth + 1, firstPart + i);
                next.add(new Continuation(child.phone(), child.branch(), startsOf(phone, child, false)));
            }
        }
        return new Prefix(phone, branch, range[0], ended, next);
    }

    /** Returns the nodes by which a prefix's phone is entered after a left phone. */
    private Ints startsOf(int left, Prefix prefix, boolean first) {
        WordPosition position = first ? WordPosition.FIRST : WordPosition.INSIDE;
        Ints starts = states(new Phone(left, prefix.phone(), position, prefix.branch()), prefix.next(), 0);
        for (int leaf = prefix.firstLeaf(); leaf < prefix.endedLeaves(); leaf++) {
            Ints ending = wordEnding(left, prefix.phone(), first ? WordPosition.ALONE : WordPosition.LAST);
            starts.add(add(HmmGraph.WORD, leafBranches[leaf], vocabulary.word(leaf), ending));
            nodes.add(Float.floatToRawIntBits(vocabulary.weight(leaf)));
        }
        return starts;
    }

    /** A phone whose right context is still open; {@code branch} serves the states that several contexts share. */
    private record Phone(int left, int phone, WordPosition position, int branch) {
        boolean endsWord() {
            return position == WordPosition.LAST || position == WordPosition.ALONE;
        }
    }

    private Ints wordEnding(int left, int phone, WordPosition position) {
        return wordEndings.computeIfAbsent(
                (left * phoneCount + phone) * WordPosition.COUNT + position.code(),
                key -> only(add(
                        HmmGraph.JUNCTION,
                        ALL_WORDS,
                        0,
                        states(new Phone(left, phone, position, ALL_WORDS), wordBeginnings, 0))));
    }

    /** Builds a phone's states from one step on. Right contexts share a state until the tying tells them apart. */
    private Ints states(Phone phone, List<Continuation> contexts, int step) {
        Ints starts = new Ints();
        int[] tied = new int[contexts.size()];
        for (int i = 0; i < tied.length; i++) {
            tied[i] =
                    tying.tiedState(phone.left(), phone.phone(), contexts.get(i).phone(), phone.position(), step);
        }
        for (int i = 0; i < tied.length; i++) {
            int state = tied[i];
            List<Continuation> sharing = new ArrayList<>(1);
            for (int other = i; state != NONE && other < tied.length; other++) {
                if (tied[other] == state) {
                    sharing.add(contexts.get(other));
                    tied[other] = NONE;
                }
            }
            if (!sharing.isEmpty()) {
                boolean last = step == tying.statesPerPhone() - 1;
                int branch = sharing.size() == 1 ? sharing.get(0).branch() : phone.branch();
                Ints successors = last ? after(phone, sharing) : states(phone, sharing, step + 1);
                starts.add(add(state, branch, last && sharing.get(0).phone() == SILENCE ? 1 : 0, successors));
            }
        }
        return starts;
    }

    private Ints after(Phone phone, List<Continuation> contexts) {
        if (phone.endsWord()) {
            return only(boundary(phone.phone(), contexts));
        }
        Ints successors = new Ints();
        contexts.forEach(context -> successors.addAll(context.nodes()));
        return successors;
    }

    private int boundary(int left, List<Continuation> contexts) {
        int branch = contexts.size() == 1 ? contexts.get(0).branch() : ALL_WORDS;
        int node = addHeader(HmmGraph.BOUNDARY, branch, 0, contexts.size());
        for (Continuation context : contexts) {
            unresolved.add(nodes.size());
            addArc(left * phoneCount + context.phone(), sounds.ofPhone(context.phone()), context.branch());
        }
        return node;
    }

    /** Splits a range of leaves by their phone at one depth. */
    private List<int[]> groups(int from, int to, int depth) {
        List<int[]> groups = new ArrayList<>(2);
        for (int first = from, end = from; first < to; first = end) {
            while (end < to && vocabulary.phones(end)[depth] == vocabulary.phones(first)[depth]) {
                end++;
            }
            groups.add(new int[] {first, end});
        }
        return groups;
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

    private static Ints only(int node) {
        Ints list = new Ints();
        list.add(node);
        return list;
    }
}
