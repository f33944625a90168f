package org.sonorant.internal.training.encoder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ModelWriter;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.frontend.FrontEnd;

/** Puts exported weights together with an earlier model's tied states and words. */
public final class EncoderModel {
    private EncoderModel() {}

    public static void write(Path weights, int chunkFrames, List<String> names, ModelFiles earlier, Path folder)
            throws IOException {
        Acoustics aligner = earlier.acoustics(earlier.acousticNames().get(0));
        FrontEnd frontEnd = TrainedWeights.frontEnd(weights, chunkFrames, ParakeetStore.ofUser())
                .replacing(aligner.frontEnd());
        Map<String, Acoustics> acoustics = new LinkedHashMap<>();
        for (String name : names) {
            AcousticModel acoustic = TrainedWeights.acoustic(weights.resolve(name + ".safetensors"), aligner.tying());
            SearchTuning tuning =
                    SearchTuning.afterSequenceTraining(acoustic.newFilter(false).size() > 0);
            acoustics.put(name, new Acoustics(frontEnd, aligner.tying(), acoustic, tuning, Calibration.NONE));
        }
        new ModelWriter(folder).copyWithAcoustics(earlier, acoustics);
    }
}
