package org.sonorant.internal.training.recipe;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.training.corpus.FrameStore;
import org.sonorant.internal.training.corpus.FrameStore.Entry;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/** The phones of every clip and the spectra that each lasts, in a file. They serve any frame step. */
final class PhoneTimes implements Closeable {
    private static final int VALUES_PER_PHONE = 3;
    private static final List<WordPosition> POSITIONS = List.of(WordPosition.values());

    private final FrameStore store;

    /** Aligns the clips that the file lacks, with a model whose frames are {@code stride} spectra long. */
    PhoneTimes(List<Example> examples, Function<Example, Optional<Alignment>> aligner, int stride, Path file)
            throws IOException {
        store = new FrameStore(file);
        store.fill(
                examples.size(),
                number -> Entry.of(aligner.apply(examples.get(number))
                        .map(alignment -> encode(alignment, stride))
                        .orElse(new float[0])),
                done -> {});
    }

    /** Tells whether a clip's audio fits its transcript. */
    boolean has(Example example) {
        return store.valueCount(example.number()) > 0;
    }

    /** Returns an alignment with one state a phone. A frame belongs to the phone of its middle spectrum. */
    Alignment inFramesOf(int stride, Example example) {
        float[] values = store.read(example.number());
        int[] phones = new int[values.length / VALUES_PER_PHONE];
        WordPosition[] positions = new WordPosition[phones.length];
        int[] durations = new int[phones.length];
        for (int i = 0, spectra = 0, frames = 0; i < phones.length; frames += durations[i++]) {
            phones[i] = (int) values[VALUES_PER_PHONE * i];
            positions[i] = POSITIONS.get((int) values[VALUES_PER_PHONE * i + 1]);
            spectra += (int) values[VALUES_PER_PHONE * i + 2];
            int end = i == phones.length - 1 ? example.spectra() : Math.min(spectra, example.spectra());
            durations[i] = FrontEnd.framesIn(end, stride) - frames;
        }
        return new Alignment(phones, positions, durations, 0);
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    private static float[] encode(Alignment alignment, int stride) {
        int phones = alignment.phones().length;
        int steps = alignment.durations().length / phones;
        float[] values = new float[VALUES_PER_PHONE * phones];
        for (int i = 0; i < phones; i++) {
            int frames = Arrays.stream(alignment.durations(), i * steps, (i + 1) * steps)
                    .sum();
            values[VALUES_PER_PHONE * i] = alignment.phones()[i];
            values[VALUES_PER_PHONE * i + 1] = POSITIONS.indexOf(alignment.positions()[i]);
            values[VALUES_PER_PHONE * i + 2] = (float) frames * stride;
        }
        return values;
    }
}
