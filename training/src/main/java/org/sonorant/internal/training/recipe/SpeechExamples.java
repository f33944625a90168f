package org.sonorant.internal.training.recipe;

import static org.sonorant.internal.lexicon.Lexicon.SILENCE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.frontend.CmnSettings;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Mfcc;
import org.sonorant.internal.frontend.Tdnn;
import org.sonorant.internal.training.augmentation.Warps;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.network.TdnnShape;
import org.sonorant.internal.training.network.TrainingExample;
import org.sonorant.internal.training.network.TrainingExamples;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** Turns aligned clips into what the network learns from. With augmentation, examples of noise alone follow them. */
final class SpeechExamples implements TrainingExamples {
    private static final int CONTEXT_SPECTRA = 2;
    private static final int CLIPS_PER_NOISE = 30;
    private static final int NOISE_SPECTRA = 300;
    private static final double STRETCHED_SHARE = 0.7;
    private static final double LARGEST_STRETCH = 0.15;
    private static final double MASKED_SHARE = 0.3;
    // More silence around the speech would take time and teach little.
    private static final int MARGIN_FRAMES = 10;

    private final TrainingData data;
    private final List<Example> examples;
    private final PhoneTimes times;
    private final StateTying targets;
    private final Optional<VariedClips> variations;
    private final Mfcc mfcc;
    private final TdnnShape shape;
    private final int bands;
    private final int silence;
    private final float[] inputScales;
    private final int[] speechFrames;

    SpeechExamples(
            TrainingData data,
            PhoneTimes times,
            StateTying targets,
            Optional<VariedClips> variations,
            CmnSettings normaliser,
            TdnnShape shape) {
        this.data = data;
        this.times = times;
        this.targets = targets;
        this.variations = variations;
        this.shape = shape;
        examples = data.examples().stream().filter(times::has).toList();
        bands = data.spectrum().bands();
        mfcc = new Mfcc(normaliser, bands);
        silence = targets.tiedState(SILENCE, SILENCE, SILENCE, WordPosition.ALONE, 0);
        inputScales = new float[(2 * CONTEXT_SPECTRA + 1) * bands];
        for (int i = 0; i < inputScales.length; i++) {
            // This brings the cepstra, whose spread falls with their number, near unit size.
            inputScales[i] = (float) Math.pow(1 + i % bands, 0.75) / 10;
        }
        speechFrames = examples.stream()
                .map(this::states)
                .mapToInt(states -> (speechEnd(states) - speechStart(states)) / shape.stride())
                .toArray();
    }

    int inputs() {
        return inputScales.length;
    }

    /** Returns the front end of a network that has learned these examples, with a projection that changes nothing. */
    FrontEnd frontEndOf(Tdnn learned) {
        float[][] stem = new float[inputs()][];
        for (int input = 0; input < stem.length; input++) {
            stem[input] = learned.stem()[input].clone();
            for (int i = 0; i < stem[input].length; i++) {
                stem[input][i] *= inputScales[input];
            }
        }
        Tdnn network = new Tdnn(learned.stride(), stem, learned.stemBias(), learned.blocks(), learned.bottleneck());
        return FrontEnd.of(data.spectrum(), mfcc, network);
    }

    @Override
    public int count() {
        return examples.size() + (variations.isPresent() ? examples.size() / CLIPS_PER_NOISE : 0);
    }

    @Override
    public int frames(int index) {
        return index < examples.size() ? speechFrames[index] + 2 * MARGIN_FRAMES : NOISE_SPECTRA / shape.stride();
    }

    @Override
    public TrainingExample plain(int index) {
        if (index >= examples.size()) {
            return noise(new SplittableRandom(index));
        }
        Example example = examples.get(index);
        return exampleOf(data.spectra(example), states(example), MARGIN_FRAMES, MARGIN_FRAMES);
    }

    @Override
    public TrainingExample varied(int index, SplittableRandom random) {
        if (variations.isEmpty()) {
            return plain(index);
        }
        if (index >= examples.size()) {
            return noise(random);
        }
        double speed = random.nextDouble() < STRETCHED_SHARE
                ? Math.exp(random.nextDouble(-LARGEST_STRETCH, LARGEST_STRETCH))
                : 1;
        // Where the frames start among the spectra is left to chance too.
        int skipped = Math.min(examples.get(index).spectra() / 8, random.nextInt(shape.stride()));
        float[] whole = Warps.faster(variations.get().draw(examples.get(index), random), bands, speed);
        float[] spectra = Arrays.copyOfRange(whole, skipped * bands, whole.length);
        if (random.nextDouble() < MASKED_SHARE) {
            variations.get().augmenter().mask(spectra, random);
        }
        int[] original = states(examples.get(index));
        int[] states = new int[spectra.length / bands];
        Arrays.setAll(states, i -> original[(int) Math.round((i + skipped) * speed)]);
        return exampleOf(spectra, states, random.nextInt(2 * MARGIN_FRAMES), random.nextInt(2 * MARGIN_FRAMES));
    }

    private TrainingExample noise(SplittableRandom random) {
        float[] speech = data.spectra(examples.get(random.nextInt(examples.size())));
        float[] spectra = variations.orElseThrow().augmenter().noiseLike(speech, NOISE_SPECTRA, random);
        int[] states = new int[NOISE_SPECTRA];
        Arrays.fill(states, silence);
        return exampleOf(spectra, states, 0, NOISE_SPECTRA);
    }

    /** The normaliser hears the whole clip, and the network only the speech and some frames around it. */
    private TrainingExample exampleOf(float[] spectra, int[] states, int framesBefore, int framesAfter) {
        int stride = shape.stride();
        int delay = shape.delayFrames();
        int first = Math.max(0, speechStart(states) / stride - framesBefore);
        int end = Math.min(FrontEnd.framesIn(states.length, stride), speechEnd(states) / stride + 1 + framesAfter);
        float[] cepstra = ClipFeatures.cepstra(spectra, bands, mfcc.newConverter(), bands);
        float[] inputs = Arrays.copyOfRange(
                ClipFeatures.spliced(cepstra, bands, CONTEXT_SPECTRA, stride, delay),
                first * inputs(),
                (end + delay) * inputs());
        for (int at = 0; at < inputs.length; at += inputScales.length) {
            for (int i = 0; i < inputScales.length; i++) {
                inputs[at + i] *= inputScales[i];
            }
        }
        int[] wanted = new int[(end + delay - first) * stride];
        Arrays.setAll(
                wanted,
                i -> i < delay * stride
                        ? TrainingExample.NO_TARGET
                        : states[Math.min(states.length - 1, (first - delay) * stride + i)]);
        return new TrainingExample(inputs, wanted);
    }

    private int[] states(Example example) {
        return times.inFramesOf(1, example).states(targets);
    }

    private int speechStart(int[] states) {
        int start = speechEnd(states);
        for (int i = start - 1; i >= 0; i--) {
            start = states[i] == silence ? start : i;
        }
        return start;
    }

    private int speechEnd(int[] states) {
        int end = states.length;
        while (end > 0 && states[end - 1] == silence) {
            end--;
        }
        return end;
    }
}
