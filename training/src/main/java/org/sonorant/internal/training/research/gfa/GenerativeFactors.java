package org.sonorant.internal.training.research.gfa;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.research.gfa.GfaHmm;
import org.sonorant.internal.research.gfa.Latent;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.LoadingTying;
import org.sonorant.internal.training.family.Material;

/**
 * Adds two hidden layers to a diagonal HMM, from random matrices (Yao 2005, section 3.3).
 *
 * @param factors the dimension of x
 * @param components the size of its mixture
 * @param sources the dimension of z
 * @param latents which states share x and z; the paper's share them within a phone or a word
 */
public record GenerativeFactors(int factors, int components, int sources, LoadingTying latents, int iterations)
        implements Extension {
    public static final GenerativeFactors USUAL = new GenerativeFactors(3, 2, 1, LoadingTying.STATE, 6);

    // A start as wide as the paper's would drown the HMM's own mixtures.
    private static final double LOADING_DEVIATIONS = 0.15;

    public GenerativeFactors {
        if (factors < 1 || components < 1 || sources < 1 || sources > factors || iterations < 1) {
            throw new IllegalArgumentException(
                    "a gfa-hmm needs at least one iteration, and from one source to as many as it has factors");
        }
    }

    @Override
    public GfaHmm train(Material material) {
        StateFrames frames = material.frames();
        GfaHmm model = start(material.start(), latents.loadingOfStates(material.tying()));
        GfaEm em = new GfaEm(frames);
        for (int iteration = 1; iteration <= iterations; iteration++) {
            model = em.iterate(model);
            material.logIteration(iteration, em.natsAFrame());
        }
        return model;
    }

    GfaHmm start(Fahmm diagonal, int[] latentOfState) {
        SplittableRandom random = new SplittableRandom(0);
        List<GfaHmm.State> states = IntStream.range(0, latentOfState.length)
                .mapToObj(state -> new GfaHmm.State(
                        diagonal.states().get(state).noise(), latentOfState[state], diagonal.stayProbability(state)))
                .toList();
        Map<Integer, Latent> drawn = new TreeMap<>();
        states.forEach(state -> drawn.computeIfAbsent(
                state.latent(), index -> draw(state.noise().spread(), random)));
        return new GfaHmm(List.copyOf(drawn.values()), states);
    }

    private Latent draw(double[] variances, SplittableRandom random) {
        double[] loading = new double[variances.length * factors];
        Arrays.setAll(loading, at -> LOADING_DEVIATIONS * Math.sqrt(variances[at / factors]) * random.nextGaussian());
        Mixture residual = Mixture.joined(Stream.generate(() -> Mixture.around(normal(factors, random)))
                .limit(components)
                .toList());
        return new Latent(Matrices.floats(loading), Matrices.floats(normal(factors * sources, random)), residual);
    }

    private static double[] normal(int count, SplittableRandom random) {
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }
}
