package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.console.MeteredSource;
import org.sonorant.internal.cli.console.Terminal;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.output.LiveLine;
import org.sonorant.internal.cli.output.TranscriptPrinter;
import org.sonorant.internal.pipeline.Capture;
import org.sonorant.internal.pipeline.Pipeline;
import org.sonorant.internal.stream.Engine;

/** Shows the words of a microphone or a pipe as they come, until it ends or Ctrl-C finishes the utterance. */
record LiveRun(TranscriptPrinter.Style style, ModelOptions model) {
    private static final long METER_MILLIS = 100;

    /** Transcribes at most {@code seconds} of a source, and closes it. */
    void transcribe(AudioSource source, String name, double seconds, RecognizerOptions options, Runnable onReady)
            throws IOException, InterruptedException {
        MeteredSource metered = new MeteredSource(source, seconds);
        // Capture comes first, so that what is said while the model loads is kept.
        Capture capture = Capture.start(metered, name);
        try {
            style.console().onInterrupt(capture::stop);
            Engine engine = model.loadEngine(options);
            onReady.run();
            if (style.redraws()) {
                try (LiveLine line = new LiveLine(style.console(), Terminal::columns)) {
                    awaitWithMeter(Pipeline.start(engine, capture, name, line), metered, line);
                }
            } else {
                try (TranscriptPrinter printer = new TranscriptPrinter(style, name, Runnable::run)) {
                    Pipeline.start(engine, capture, name, printer).await();
                }
            }
        } finally {
            capture.stop();
        }
    }

    private static void awaitWithMeter(Pipeline pipeline, MeteredSource metered, LiveLine line)
            throws IOException, InterruptedException {
        do {
            line.showLevel(metered.takePeak());
        } while (!pipeline.endsWithin(METER_MILLIS));
        pipeline.await();
    }
}
