package org.sonorant.internal.acoustic.slds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.acoustic.UnusableStateException;

/**
 * What the steady-state filters of all streams share. Predictions come for states in no order, so what they read is
 * kept small enough for the cache.
 *
 * @param transitions each state's matrix, column after column; the states of a group share one array
 * @param drives each state's mean drive, end to end
 */
record SteadyTables(SteadyState[] states, float[][] transitions, float[] drives) {
    static SteadyTables of(Slds model) {
        List<StateSystem> systems = model.systems();
        Map<Integer, float[]> byGroup = new HashMap<>();
        float[][] transitions = new float[systems.size()][];
        float[] drives = new float[systems.size() * model.hiddenSize()];
        SteadyState[] states = new SteadyState[systems.size()];
        for (int state = 0; state < states.length; state++) {
            StateSystem system = systems.get(state);
            int group = system.state().group();
            if (!byGroup.containsKey(group)
                    && !(StateSystem.spectralRadius(model.transitions().get(group), model.factorCount()) < 1)) {
                throw new UnusableStateException(state, "its dynamics are unstable");
            }
            states[state] = UnusableStateException.blaming(state, () -> new SteadyState(system));
            transitions[state] = byGroup.computeIfAbsent(group, unused -> SteadyState.byColumns(system.transition()));
            System.arraycopy(
                    system.state().drive().means(), 0, drives, state * model.hiddenSize(), model.factorCount());
        }
        return new SteadyTables(states, transitions, drives);
    }
}
