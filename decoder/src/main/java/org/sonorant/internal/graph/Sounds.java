package org.sonorant.internal.graph;

import java.util.Arrays;
import org.sonorant.internal.acoustic.StateTying;

/** Numbers what a path may spend its next frame in: first each tied state, then each phone, and last anything. */
public final class Sounds {
    private final int[] phoneOfState;
    private final int phoneCount;

    Sounds(StateTying tying) {
        phoneCount = tying.phoneCount();
        phoneOfState = Arrays.stream(tying.treeOfStates())
                .map(tree -> tying.stateCount() + tree / tying.statesPerPhone())
                .toArray();
    }

    public int count() {
        return any() + 1;
    }

    public int stateCount() {
        return phoneOfState.length;
    }

    /** Returns the sound of the whole phone that a tied state belongs to. */
    public int phoneOf(int state) {
        return phoneOfState[state];
    }

    public int any() {
        return stateCount() + phoneCount;
    }

    int ofPhone(int phone) {
        return stateCount() + phone;
    }
}
