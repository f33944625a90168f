package org.sonorant.internal.acoustic.slds;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
        for (int state = 0; state < transitions.length; state++) {
            StateSystem system = systems.get(state);
            transitions[state] = byGroup.computeIfAbsent(
                    system.state().group(), group -> SteadyState.byColumns(system.transition()));
            System.arraycopy(
                    system.state().drive().means(), 0, drives, state * model.hiddenSize(), model.factorCount());
        }
        return new SteadyTables(
                systems.stream().map(SteadyState::new).toArray(SteadyState[]::new), transitions, drives);
    }
}
