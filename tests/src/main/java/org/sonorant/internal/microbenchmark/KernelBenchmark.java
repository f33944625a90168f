package org.sonorant.internal.microbenchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** The time to score one state of the English FAHMM, with each kernel. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 2, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
public class KernelBenchmark {
    private static final int STATES_PER_FRAME = 500;

    @Param({"plain", "vector"})
    public String kernel = "";

    @SuppressWarnings("NullAway.Init") // JMH calls load first.
    private AcousticScorer scorer;

    private final List<float[]> frames = new ArrayList<>();
    private final List<int[]> statesByFrame = new ArrayList<>();
    private int frame;

    @Setup
    public void load() throws IOException {
        Model model = ModelFiles.english().load(Fahmm.FAMILY);
        Fahmm fahmm = (Fahmm) model.acoustic();
        scorer = fahmm.newScorer(chosenKernel());
        readSample(model.frontEnd());
        // A search asks for scattered states. They are distinct here, as the scorer remembers an answer.
        Random random = new Random(1);
        for (int i = 0; i < frames.size(); i++) {
            statesByFrame.add(random.ints(0, fahmm.stateCount())
                    .distinct()
                    .limit(STATES_PER_FRAME)
                    .toArray());
        }
    }

    @Benchmark
    @OperationsPerInvocation(STATES_PER_FRAME)
    public float scoreState() {
        frame = (frame + 1) % frames.size();
        scorer.begin(frames.get(frame), 0);
        float sum = 0;
        for (int state : statesByFrame.get(frame)) {
            sum += scorer.logLikelihood(state);
        }
        return sum;
    }

    private Kernel chosenKernel() {
        return switch (kernel) {
            case "plain" -> Kernels.plain();
            case "vector" ->
                Kernels.vector().orElseThrow(() -> new IllegalStateException("no vector kernel runs here"));
            default -> throw new IllegalArgumentException("there is no kernel '" + kernel + "', only plain and vector");
        };
    }

    private void readSample(FrontEnd frontEnd) throws IOException {
        FeatureStream stream = new FeatureStream(frontEnd, (features, start, heard) -> frames.add(features.clone()));
        Path sample = Path.of(System.getProperty("sonorant.root", "."), "samples", "hello.wav");
        try (AudioSource source =
                AudioFiles.open(sample).resampledTo(frontEnd.spectrum().sampleRate())) {
            float[] samples = new float[source.sampleRate()];
            for (int count; (count = source.read(samples, 0, samples.length)) >= 0; ) {
                stream.accept(samples, 0, count);
            }
        }
        stream.flush();
    }
}
