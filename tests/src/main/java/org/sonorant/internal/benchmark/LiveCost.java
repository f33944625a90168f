package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.LargeEncoder;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.frontend.Transformer;
import org.sonorant.internal.neural.FastConformer;
import org.sonorant.internal.neural.Linear;

/** The CPU time of one live stream for each second of speech, beside the least that its encoder's matrices take. */
record LiveCost(double stream, double matrices) {
    static LiveCost of(Path model, Speech speech) throws IOException {
        Recognizer recognizer = Recognizer.load(model, RecognizerOptions.defaults());
        // The first time is for the JIT.
        cpuSeconds(recognizer, speech);
        return new LiveCost(
                cpuSeconds(recognizer, speech) / speech.seconds(),
                matricesAlone(ModelFiles.named(model).frontEnd()));
    }

    private static double cpuSeconds(Recognizer recognizer, Speech speech) {
        double start = RecordedClip.threadSeconds();
        try (RecognitionStream stream = recognizer.newStream("", new RecognitionListener() {})) {
            for (int at = 0; at < speech.samples().length; at += LiveLoad.CHUNK_BYTES) {
                stream.accept(speech.samples(), at, Math.min(LiveLoad.CHUNK_BYTES, speech.samples().length - at));
            }
        }
        return RecordedClip.threadSeconds() - start;
    }

    private static double matricesAlone(FrontEnd frontEnd) throws IOException {
        Encoder encoder = frontEnd.encoder().orElseThrow();
        int chunk = encoder.chunkFrames();
        List<Runnable> products = new ArrayList<>();
        if (encoder instanceof LargeEncoder large) {
            int frames = chunk * large.stride() / FastConformer.SPECTRA_PER_FRAME;
            products.add(EncoderSpeed.products(parakeetLayers(large), frames));
            encoder = large.head();
        }
        products.add(EncoderSpeed.products(EncoderSpeed.layersOf((Transformer) encoder), chunk));
        Runnable all = () -> products.forEach(Runnable::run);
        EncoderSpeed.runsPerSecond(all);
        return frontEnd.framesPerSecond() / chunk / EncoderSpeed.runsPerSecond(all);
    }

    /** The keys of the positions are worked out only once. */
    private static List<Linear> parakeetLayers(LargeEncoder large) throws IOException {
        List<Linear> layers = new ArrayList<>();
        large.adapter().matrices().values().forEach(matrix -> layers.add(new Linear(matrix)));
        Pretrained.Matrices parakeet = ParakeetStore.ofUser().open(large.parakeet());
        for (String name : large.pretrainedNames()) {
            if (!name.endsWith("position_key")) {
                layers.add(new Linear(parakeet.get(name)));
            }
        }
        return layers;
    }
}
