package org.sonorant.internal.training.estimation;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * Turns a diagonal HMM into the FAHMM with the same likelihood (Rosti 2004, section 5.2.1). Factor i takes over the
 * mean and half the variance of feature i; factors beyond the last feature start again at the first. In a mixture they
 * take half of the narrowest component's variance.
 */
public final class FahmmStart {
    private FahmmStart() {}

    /** Converts a model; {@code loadingOfState} numbers the loading matrices from 0. */
    public static Fahmm from(Fahmm diagonal, int factors, int[] loadingOfState) {
        int dimension = diagonal.dimension();
        float[] loading = new float[dimension * factors];
        for (int factor = 0; factor < factors; factor++) {
            loading[factor % dimension * factors + factor] = 1;
        }
        int loadings = Arrays.stream(loadingOfState).max().orElse(0) + 1;
        return new Fahmm(
                Collections.nCopies(loadings, loading),
                IntStream.range(0, diagonal.stateCount())
                        .mapToObj(state -> convert(diagonal.states().get(state), factors, loadingOfState[state]))
                        .toList());
    }

    private static FahmmState convert(FahmmState state, int factors, int loading) {
        Mixture density = state.noise();
        int dimension = density.dimension();
        double[] centre = density.centre();
        float[] means = density.means().clone();
        float[] variances = density.variances().clone();
        float[] factorMeans = new float[factors];
        float[] factorVariances = new float[factors];
        for (int factor = 0; factor < factors; factor++) {
            int axis = factor % dimension;
            int sharing = (factors - axis + dimension - 1) / dimension;
            double narrowest = IntStream.range(0, density.size())
                    .mapToDouble(component -> density.variance(component, axis))
                    .min()
                    .orElseThrow();
            factorMeans[factor] = factor < dimension ? (float) centre[axis] : 0;
            factorVariances[factor] = (float) (narrowest / 2 / sharing);
            for (int component = 0; component < density.size(); component++) {
                means[component * dimension + axis] -= factorMeans[factor];
                variances[component * dimension + axis] -= factorVariances[factor];
            }
        }
        return new FahmmState(
                new Mixture(new float[] {1}, factorMeans, factorVariances),
                new Mixture(density.weights(), means, variances),
                loading,
                state.stayProbability());
    }
}
