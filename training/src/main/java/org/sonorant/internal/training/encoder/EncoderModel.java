package org.sonorant.internal.training.encoder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.LargeEncoder;

/** Puts exported weights together with tied states and an earlier model's words. */
public final class EncoderModel {
    // Of 30 ms each. More cost delay, and save errors and CPU time.
    private static final int CHUNK_FRAMES = 8;

    private EncoderModel() {}

    /** Takes the tied states of the corpus, or without one those of the earlier model. */
    public static void write(Path weights, List<String> names, ModelFiles earlier, Optional<Path> corpus, Path folder)
            throws IOException {
        Acoustics aligner = earlier.acoustics(earlier.acousticNames().get(0));
        StateTying tying = corpus.isPresent() ? AlignedCorpus.tyingOf(corpus.get()) : aligner.tying();
        if (tying.statesPerPhone() != 1) {
            throw new IOException(
                    "the aligning model has several states a phone; give --corpus, which has the encoder's");
        }
        if (tying.phoneCount() != aligner.tying().phoneCount()) {
            throw new IOException("the corpus has other phones than the model; give the --from that prepare had");
        }
        FrontEnd frontEnd = TrainedWeights.frontEnd(weights, CHUNK_FRAMES, ParakeetStore.ofUser())
                .replacing(aligner.frontEnd());
        boolean large = frontEnd.encoder().orElseThrow() instanceof LargeEncoder;
        Map<String, Acoustics> acoustics = new LinkedHashMap<>();
        for (String name : names) {
            AcousticModel acoustic = TrainedWeights.acoustic(weights.resolve(name + ".safetensors"), tying);
            SearchTuning tuning = SearchTuning.afterSequenceTraining(
                    large, acoustic.newFilter(false).size() > 0);
            acoustics.put(name, new Acoustics(frontEnd, tying, acoustic, tuning, Calibration.NONE));
        }
        new ModelWriter(folder).copyWithAcoustics(earlier, acoustics);
    }
}
