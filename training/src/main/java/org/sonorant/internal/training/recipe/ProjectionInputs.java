package org.sonorant.internal.training.recipe;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.corpus.FrameStore;
import org.sonorant.internal.training.corpus.FrameStore.Entry;
import org.sonorant.internal.training.recipe.TrainingData.Example;

/**
 * The clips as far as a front end takes them before its projection, which training keeps changing: cepstra, or the
 * outputs of its encoder. Each clip is normalised from a cold start.
 */
final class ProjectionInputs implements Closeable {
    private final FrontEnd frontEnd;
    private final FrameStore store;

    ProjectionInputs(FrontEnd frontEnd, TrainingData data, Path file) throws IOException {
        this.frontEnd = frontEnd;
        store = new FrameStore(file);
        List<Example> examples = data.examples();
        store.fill(
                examples.size(),
                number -> {
                    float[] cepstra = ClipFeatures.cepstra(data.spectra(examples.get(number)), frontEnd);
                    return Entry.of(frontEnd.encoder()
                            .map(encoder -> ClipFeatures.encoded(splice(cepstra), encoder))
                            .orElse(cepstra));
                },
                done -> {});
    }

    /** Returns a clip's cepstra, or the encoder's outputs. */
    float[] stored(Example example) {
        return store.read(example.number());
    }

    /** Returns what the projection takes, for each frame. */
    float[] unprojected(Example example) {
        return frontEnd.encoder().isPresent() ? stored(example) : splice(stored(example));
    }

    float[] projected(Example example, Projection projection) {
        return ClipFeatures.project(unprojected(example), projection);
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    private float[] splice(float[] cepstra) {
        int delay = frontEnd.encoder().map(Encoder::delayFrames).orElse(0);
        return ClipFeatures.spliced(
                cepstra, frontEnd.spectral().size(), frontEnd.contextFrames(), frontEnd.stride(), delay);
    }
}
