package org.sonorant.internal.training.recipe;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.sonorant.internal.training.augmentation.Augmenter;
import org.sonorant.internal.training.augmentation.Telephone;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.corpus.FrameStore;
import org.sonorant.internal.training.corpus.FrameStore.Entry;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** The spectra of the training clips as they might also have sounded, with their times unchanged. */
final class VariedClips implements Closeable {
    // Only some clips get a copy through the telephone, because that means reading and analysing them again.
    private static final int CALLS_EVERY = 5;
    private static final double CALL_SHARE = 0.7;

    private final TrainingData data;
    private final Augmenter augmenter;
    private final FrameStore calls;

    VariedClips(TrainingData data, List<Path> noiseFiles, Path callsFile) throws IOException {
        this.data = data;
        List<float[]> noises = new ArrayList<>();
        for (Path file : noiseFiles) {
            noises.add(ClipFeatures.spectra(file, data.spectrum()));
        }
        noises.removeIf(spectra -> spectra.length == 0);
        List<Example> examples = data.examples();
        augmenter = new Augmenter(
                data.spectrum(), noises, random -> data.spectra(examples.get(random.nextInt(examples.size()))));
        calls = new FrameStore(callsFile);
        calls.fill(
                (examples.size() + CALLS_EVERY - 1) / CALLS_EVERY,
                call -> asCall(examples.get(call * CALLS_EVERY)),
                done -> {});
    }

    Augmenter augmenter() {
        return augmenter;
    }

    float[] draw(Example example, SplittableRandom random) {
        int call = example.number() / CALLS_EVERY;
        boolean hasCall = example.number() % CALLS_EVERY == 0 && calls.valueCount(call) > 0;
        return augmenter.vary(
                hasCall && random.nextDouble() < CALL_SHARE ? calls.read(call) : data.spectra(example), random);
    }

    @Override
    public void close() throws IOException {
        calls.close();
    }

    /** Resampling rounds the length up, which may add a spectrum. */
    private Entry asCall(Example example) {
        int length = example.spectra() * data.spectrum().bands();
        try {
            float[] spectra = ClipFeatures.spectra(example.clip().audio(), Telephone::new, data.spectrum());
            return spectra.length < length ? Entry.failed("shorter") : Entry.of(Arrays.copyOf(spectra, length));
        } catch (IOException e) {
            return Entry.failed(String.valueOf(e.getMessage()));
        }
    }
}
