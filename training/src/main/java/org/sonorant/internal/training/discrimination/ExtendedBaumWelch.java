package org.sonorant.internal.training.discrimination;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.fahmm.PackedState;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;
import org.sonorant.internal.training.discrimination.Confusions.Confusion;

/** The extended Baum-Welch update of one state's noise means. Its covariances stay as they are. */
final class ExtendedBaumWelch {
    // A mean resists as if this many frames lay on it.
    private static final float STEADYING_FRAMES = 20;
    // Competing states all move at once, so whole steps would swing to and fro.
    private static final float DAMPING = 2;
    private static final float NEGLIGIBLE = -4;

    private final FahmmState state;
    private final PackedState packed;
    private final float[] loading;
    private final float[] sums;
    // For each noise component and factor component.
    private final float[][] netCounts;
    private final float[] grossCounts;

    ExtendedBaumWelch(Fahmm model, int index) {
        state = model.states().get(index);
        packed = model.packedStates().get(index);
        loading = model.loadings().get(state.loading());
        sums = new float[state.noise().means().length];
        grossCounts = new float[state.noise().size()];
        netCounts = new float[grossCounts.length][state.factors().size()];
    }

    FahmmState after(List<Confusion> confusions) {
        collect(confusions);
        Mixture noise = state.noise();
        float[] means = noise.means().clone();
        double[][] loadedMeans = new double[state.factors().size()][];
        Arrays.setAll(loadedMeans, this::loadedMean);
        for (int i = 0; i < means.length; i++) {
            int component = i / noise.dimension();
            double pull = sums[i];
            for (int factor = 0; factor < state.factors().size(); factor++) {
                pull -= netCounts[component][factor] * (means[i] + loadedMeans[factor][i % noise.dimension()]);
            }
            means[i] += (float) (pull / (DAMPING * grossCounts[component] + STEADYING_FRAMES));
        }
        return state.withMixtures(state.factors(), new Mixture(noise.weights(), means, noise.variances()));
    }

    private void collect(List<Confusion> confusions) {
        Kernel kernel = Kernels.best();
        float[] scratch = new float[packed.scratchSize()];
        float[] scores = new float[packed.scoreCount()];
        for (Confusion confusion : confusions) {
            float total = packed.score(confusion.frame(), kernel, scratch, scores);
            for (int noise = 0; noise < netCounts.length; noise++) {
                for (int factor = 0; factor < netCounts[noise].length; factor++) {
                    float logPosterior = scores[packed.scoreIndex(noise, factor)] - total;
                    if (logPosterior > NEGLIGIBLE) {
                        float weight = confusion.gap() * (float) Math.exp(logPosterior);
                        kernel.addScaled(confusion.frame(), weight, sums, noise * confusion.frame().length);
                        netCounts[noise][factor] += weight;
                        grossCounts[noise] += Math.abs(weight);
                    }
                }
            }
        }
    }

    private double[] loadedMean(int factorComponent) {
        double[] mean = new double[state.factors().dimension()];
        Arrays.setAll(mean, factor -> state.factors().mean(factorComponent, factor));
        return Loading.addLoaded(loading, mean, new double[state.noise().dimension()]);
    }
}
