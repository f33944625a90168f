package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.time.Duration;
import org.sonorant.AudioCapture;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Transcription;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.console.MeteredSource;
import org.sonorant.internal.cli.console.Terminal;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.output.LiveLine;
import org.sonorant.internal.cli.output.TranscriptPrinter;

/** Shows the words of a microphone or a pipe as they come, until it ends or Ctrl-C finishes the utterance. */
record LiveRun(TranscriptPrinter.Style style, ModelOptions model) {
    private static final Duration METER_INTERVAL = Duration.ofMillis(100);

    /** Transcribes at most {@code seconds} of a source, and closes it. */
    void transcribe(AudioSource source, String name, double seconds, RecognizerOptions options, Runnable onReady)
            throws IOException, InterruptedException {
        MeteredSource metered = new MeteredSource(source, seconds);
        // Capture comes first, so that what is said while the model loads is kept.
        try (AudioCapture capture = AudioCapture.start(metered, name)) {
            style.console().onInterrupt(capture::close);
            Recognizer recognizer = model.loadRecognizer(style.applyTo(options));
            onReady.run();
            if (style.redraws()) {
                try (LiveLine line =
                        new LiveLine(style.console(), style.settings().style(), Terminal::columns)) {
                    awaitWithMeter(recognizer.start(capture, line), metered, line);
                }
            } else {
                try (TranscriptPrinter printer = new TranscriptPrinter(style, name, Runnable::run)) {
                    recognizer.start(capture, printer).await();
                }
            }
        }
    }

    private static void awaitWithMeter(Transcription transcription, MeteredSource metered, LiveLine line)
            throws IOException, InterruptedException {
        do {
            line.showLevel(metered.takePeak());
        } while (!transcription.await(METER_INTERVAL));
    }
}
