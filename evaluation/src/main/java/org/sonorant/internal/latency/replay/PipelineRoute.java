package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.pipeline.Capture;
import org.sonorant.internal.pipeline.EncoderRings;
import org.sonorant.internal.pipeline.Pipeline;
import org.sonorant.internal.pipeline.StageWatch;
import org.sonorant.internal.stream.Engine;

/** The threads and rings that serve a microphone. */
public final class PipelineRoute implements Route {
    public static final List<String> STAGES =
            List.of(PacedSource.STAGE, StageWatch.FRONT_END, StageWatch.SEARCH, StageWatch.LISTENER);

    private static final String STREAM = "replay";

    private final Engine engine;
    private final EncoderRings rings = new EncoderRings(Runtime.getRuntime().availableProcessors());
    private volatile StageWatch watch = StageWatch.NONE;

    public PipelineRoute(Engine engine) {
        this.engine = engine;
    }

    @Override
    public Layout layout() {
        return new Layout("pipeline", engine.sampleRate(), STAGES);
    }

    @Override
    public void begin(StageWatch stages, Duration chunk) {
        watch = stages;
    }

    @Override
    public void play(AudioSource source, RecognitionListener listener) throws IOException, InterruptedException {
        Call.Plan plan = Call.Plan.of(engine, STREAM, listener);
        try (Pipeline pipeline = Pipeline.start(Capture.start(List.of(source), STREAM), plan, rings, watch)) {
            pipeline.await();
        }
    }

    @Override
    public void drain() {}

    @Override
    public void close() {}
}
