package org.sonorant.internal.acoustic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * Decision trees that give the tied state for each state of a phone in context.
 *
 * <p>A link is the index of a node, or the complement of a tied state. A question is a row of answers: one for each
 * left phone, then each right phone, then each word position. A node's subject picks the part of the row.
 *
 * @param roots a link for each state of each phone
 * @param nodes four values a node: subject, question, link for yes, link for no
 * @param answers the questions' rows, 1 for yes
 */
public record StateTying(int phoneCount, int statesPerPhone, int[] roots, int[] nodes, byte[] answers) {
    public static final int LEFT = 0;
    public static final int RIGHT = 1;
    public static final int POSITION = 2;
    public static final int NODE_SIZE = 4;

    public StateTying {
        if (statesPerPhone < 1 || roots.length != (long) phoneCount * statesPerPhone || nodes.length % NODE_SIZE != 0) {
            throw new IllegalArgumentException("the state tying does not fit its phones");
        }
    }

    /** Returns the tying in which context makes no difference. */
    public static StateTying monophones(int phoneCount, int statesPerPhone) {
        int[] roots = IntStream.range(0, phoneCount * statesPerPhone)
                .map(state -> ~state)
                .toArray();
        return new StateTying(phoneCount, statesPerPhone, roots, new int[0], new byte[0]);
    }

    /** Returns the length of a question's row. */
    public static int questionSize(int phoneCount) {
        return 2 * phoneCount + WordPosition.COUNT;
    }

    /** Returns where a question's row holds the answer for a context. */
    public static int answerIndex(int phoneCount, int subject, int left, int right, WordPosition position) {
        return subject * phoneCount + (subject == LEFT ? left : subject == RIGHT ? right : position.code());
    }

    public int stateCount() {
        return roots.length + nodes.length / NODE_SIZE;
    }

    public int tiedState(int left, int phone, int right, WordPosition position, int step) {
        int link = roots[phone * statesPerPhone + step];
        while (link >= 0) {
            int at = link * NODE_SIZE;
            int row = nodes[at + 1] * questionSize(phoneCount);
            boolean yes = answers[row + answerIndex(phoneCount, nodes[at], left, right, position)] != 0;
            link = nodes[at + (yes ? 2 : 3)];
        }
        return ~link;
    }

    /** Returns, for each tied state, the index of the tree that it is a leaf of. */
    public int[] treeOfStates() {
        int[] trees = new int[stateCount()];
        for (int tree = 0; tree < roots.length; tree++) {
            markLeaves(roots[tree], tree, trees);
        }
        return trees;
    }

    public void writeTo(BinaryWriter out) {
        out.writeInt(phoneCount);
        out.writeInt(statesPerPhone);
        out.writeInts(roots);
        out.writeInts(nodes);
        out.writeBytes(answers);
    }

    public static StateTying readFrom(BinaryReader in) {
        StateTying tying = new StateTying(in.readInt(), in.readInt(), in.readInts(), in.readInts(), in.readBytes());
        tying.checkLinks();
        return tying;
    }

    private void markLeaves(int link, int tree, int[] trees) {
        if (link < 0) {
            trees[~link] = tree;
        } else {
            markLeaves(nodes[link * NODE_SIZE + 2], tree, trees);
            markLeaves(nodes[link * NODE_SIZE + 3], tree, trees);
        }
    }

    private void checkLinks() {
        boolean sound = Arrays.stream(roots).allMatch(link -> leadsOn(link, -1));
        int questions = answers.length / questionSize(phoneCount);
        for (int at = 0; at < nodes.length; at += NODE_SIZE) {
            sound &= LEFT <= nodes[at] && nodes[at] <= POSITION && 0 <= nodes[at + 1] && nodes[at + 1] < questions;
            sound &= leadsOn(nodes[at + 2], at / NODE_SIZE) && leadsOn(nodes[at + 3], at / NODE_SIZE);
        }
        if (!sound) {
            throw new IllegalArgumentException("a decision tree leads nowhere");
        }
    }

    private boolean leadsOn(int link, int from) {
        return link < 0 ? ~link < stateCount() : from < link && link < nodes.length / NODE_SIZE;
    }
}
