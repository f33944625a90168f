package org.sonorant.internal.training.research.coupled;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.LogDomain;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.research.coupled.CoupledModel;
import org.sonorant.internal.research.coupled.Environment;
import org.sonorant.internal.research.coupled.Mixing;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.corpus.NoiseFiles;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.MixtureGrowth;
import org.sonorant.internal.training.estimation.StateFrames;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.LoadingTying;
import org.sonorant.internal.training.family.Material;
import org.sonorant.internal.training.family.SpokenClip;

/**
 * Adds an environment chain to a diagonal HMM, with a state for each noise at each of some levels.
 *
 * @param backgrounds the noises, or none for made-up ones
 */
public record Coupling(List<Background> backgrounds) implements Extension {
    private static final int MOST_BACKGROUNDS = 20;
    private static final double[] DECIBELS_BELOW_SPEECH = {20, 12, 4};
    private static final int CLIPS_AN_ENVIRONMENT = 100;
    private static final int PHONE_COMPONENTS = 8;
    private static final int ITERATIONS = 4;
    // Frames overlap, so their likelihoods claim about ten times the evidence that they hold.
    private static final float SWITCHING = 1e-12f;

    public Coupling {
        if (backgrounds.size() > MOST_BACKGROUNDS) {
            throw new IllegalArgumentException("a coupled model takes at most " + MOST_BACKGROUNDS + " environments");
        }
    }

    /** Takes each recording in a folder for an environment, which is named after its file. */
    public static Coupling of(Path folder) throws IOException {
        List<Background> backgrounds = new ArrayList<>();
        for (Path file : NoiseFiles.in(folder)) {
            float[] spectra = ClipFeatures.spectra(file, SpectrumSettings.WIDE_BAND);
            if (spectra.length == 0) {
                throw new IOException(file + ": shorter than a frame; give some seconds of the noise");
            }
            String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
            backgrounds.add(Background.of(name, spectra, SpectrumSettings.WIDE_BAND));
        }
        return new Coupling(backgrounds);
    }

    @Override
    public boolean needsDifferences() {
        return true;
    }

    @Override
    public CoupledModel train(Material material) {
        List<SpokenClip> clips = material.clips();
        SpectrumSettings spectrum = material.frontEnd().spectrum();
        int cepstra = material.frontEnd().dimension() / Mixing.ORDERS;
        Mixing mixing = new Mixing(Matrices.of(
                Projection.cosineTransform(cepstra, spectrum.bands()).weights(), cepstra, spectrum.bands()));
        List<Environment> environments = new ArrayList<>(List.of(Environment.clean(cepstra)));
        for (Background background : backgrounds.isEmpty()
                ? Background.madeUp(spectrum, random -> clips.get(random.nextInt(clips.size()))
                        .spectra()
                        .get())
                : backgrounds) {
            for (double decibels : DECIBELS_BELOW_SPEECH) {
                environments.add(learn(background, decibels, mixing, material));
            }
            material.log().accept("  learned the environment " + background.name());
        }
        return new CoupledModel(
                material.start(),
                LoadingTying.PHONE.loadingOfStates(material.tying()),
                phones(material),
                new CoupledModel.Surroundings(mixing, environments, SWITCHING));
    }

    private static Environment learn(Background background, double decibels, Mixing mixing, Material material) {
        int step = 1 + material.clips().size() / CLIPS_AN_ENVIRONMENT;
        List<SpokenClip> some = IntStream.iterate(
                        0, index -> index < material.clips().size(), index -> index + step)
                .mapToObj(material.clips()::get)
                .toList();
        StateFrames frames = material.frames(
                material.tying(),
                some,
                clip -> ClipFeatures.features(
                        background.behind(
                                clip.spectra().get(),
                                decibels,
                                new SplittableRandom(clip.id().hashCode())),
                        material.frontEnd()));
        int[] phones = LoadingTying.PHONE.loadingOfStates(material.tying());
        return new EnvironmentEm(material.start(), mixing, frames)
                .learn(background.name(), state -> phones[state] == Lexicon.SILENCE);
    }

    private static CoupledModel.Phones phones(Material material) {
        StateTying tying = material.tying();
        int count = tying.phoneCount();
        int steps = tying.statesPerPhone();
        int[] roots =
                IntStream.range(0, count * steps).map(tree -> ~(tree / steps)).toArray();
        // Every step of a phone leads to that phone's state, which leaves the later states empty.
        StateTying byPhone = new StateTying(count, steps, roots, new int[0], new byte[0]);
        StateFrames frames = material.frames(
                byPhone, material.clips(), clip -> clip.features().get());
        DiagonalEm em = new DiagonalEm(frames);
        Fahmm sounds = em.grow(
                em.singleGaussians(),
                MixtureGrowth.sizes(frames, PHONE_COMPONENTS * count + frames.stateCount()),
                ITERATIONS);

        double[][] transitions = new double[count][count];
        Stream.of(transitions).forEach(row -> Arrays.fill(row, 1.0 / count));
        for (SpokenClip clip : material.clips()) {
            int[] phones = clip.alignment().states(byPhone);
            for (int time = 1; time < phones.length; time++) {
                transitions[phones[time - 1]][phones[time]]++;
            }
        }
        Stream.of(transitions).forEach(LogDomain::rescale);
        return new CoupledModel.Phones(
                Fahmm.diagonal(sounds.states().subList(0, count)),
                Matrices.floats(
                        Stream.of(transitions).flatMapToDouble(DoubleStream::of).toArray()));
    }
}
