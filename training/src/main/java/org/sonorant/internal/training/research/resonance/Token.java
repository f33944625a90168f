package org.sonorant.internal.training.research.resonance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.alignment.Alignment;

/** One phone of a clip, with the tied state of each of its frames. */
record Token(int phone, int firstFrame, int[] states) {
    static List<Token> allOf(Alignment alignment, StateTying tying) {
        int[] states = alignment.states(tying);
        int steps = tying.statesPerPhone();
        List<Token> tokens = new ArrayList<>();
        for (int index = 0, first = 0; index < alignment.phones().length; index++) {
            int frames = Arrays.stream(alignment.durations(), index * steps, (index + 1) * steps)
                    .sum();
            tokens.add(new Token(alignment.phones()[index], first, Arrays.copyOfRange(states, first, first + frames)));
            first += frames;
        }
        return tokens;
    }

    int frames() {
        return states.length;
    }
}
