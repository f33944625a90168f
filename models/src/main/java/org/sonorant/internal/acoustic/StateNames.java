package org.sonorant.internal.acoustic;

import java.util.List;
import java.util.stream.IntStream;

/** Names tied states for people. {@code AA.2.7} is a phone, its step from 1, and one of that step's states from 0. */
public record StateNames(StateTying tying, List<String> phones) {
    public String of(int state) {
        int[] trees = tying.treeOfStates();
        int steps = tying.statesPerPhone();
        long variant = IntStream.range(0, state)
                .filter(other -> trees[other] == trees[state])
                .count();
        return phones.get(trees[state] / steps) + "." + (trees[state] % steps + 1) + "." + variant;
    }
}
