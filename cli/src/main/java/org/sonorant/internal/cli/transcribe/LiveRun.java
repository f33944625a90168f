package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.sonorant.AudioCapture;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Revision;
import org.sonorant.Transcription;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.console.MeteredSource;
import org.sonorant.internal.cli.console.Terminal;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.cli.output.LiveLine;
import org.sonorant.internal.cli.output.TranscriptPrinter;

/** Shows the words of a microphone or a pipe as they come, until it ends or Ctrl-C finishes the utterance. */
record LiveRun(
        TranscriptPrinter.Style style,
        ModelOptions model,
        Recordings.Named recording,
        double seconds,
        Runnable onReady) {
    private static final Duration METER_INTERVAL = Duration.ofMillis(100);

    /**
     * Transcribes one source or each channel's up to the time limit, closes them, and tells whether any had a
     * word. What was heard before a failure is put in its place.
     */
    boolean transcribe(List<AudioSource> sources, Speakers speakers, RecognizerOptions options)
            throws IOException, InterruptedException {
        try {
            return speakers.eachChannel() ? inStep(sources, speakers.names(), options) : alone(sources.get(0), options);
        } catch (IOException e) {
            style.destinations().notePartial();
            style.destinations().finish(recording, false);
            style.destinations().commit();
            throw e;
        }
    }

    private boolean alone(AudioSource source, RecognizerOptions options) throws IOException, InterruptedException {
        MeteredSource metered = new MeteredSource(source, seconds);
        // Capture comes first, so that what is said while the model loads is kept.
        try (AudioCapture capture = AudioCapture.start(metered, recording.file())) {
            style.console().onInterrupt(capture::close);
            Recognizer recognizer = load(options);
            boolean lineAlone =
                    style.liveLine().isPresent() && style.destinations().isStandardOutput();
            try (TranscriptPrinter printer = new TranscriptPrinter(style, recording, Runnable::run, (format, text) -> {
                if (!lineAlone) {
                    style.destinations().write(recording, format, text);
                }
            })) {
                if (style.liveLine().isEmpty()) {
                    recognizer.start(capture, printer).await();
                } else {
                    try (LiveLine line =
                            new LiveLine(style.console(), style.liveLine().get(), style.revised(), Terminal::columns)) {
                        awaitWithMeter(recognizer.start(capture, new LineAndPrinter(line, printer)), metered, line);
                    }
                }
                return printer.hasWords();
            }
        }
    }

    private boolean inStep(List<AudioSource> sources, List<String> names, RecognizerOptions options)
            throws IOException {
        List<ReadAhead> channels = sources.stream()
                .map(source -> ReadAhead.start(new MeteredSource(source, seconds)))
                .toList();
        try {
            style.console().onInterrupt(() -> channels.forEach(ReadAhead::close));
            return new ChannelsInStep(load(options), style, names)
                    .decodeLive(recording, channels, sources.get(0).isLive());
        } finally {
            channels.forEach(ReadAhead::close);
        }
    }

    private Recognizer load(RecognizerOptions options) throws IOException {
        Recognizer recognizer = model.loadRecognizer(style.applyTo(options), style.console());
        onReady.run();
        return recognizer;
    }

    /** The file comes first, so that words on the screen are words that were saved. */
    private record LineAndPrinter(LiveLine line, TranscriptPrinter printer) implements RecognitionListener {
        @Override
        public void onPartial(PartialResult result) {
            printer.onPartial(result);
            line.onPartial(result);
        }

        @Override
        public void onFinal(FinalResult result) {
            printer.onFinal(result);
            line.onFinal(result);
        }

        @Override
        public void onRevision(Revision revision) {
            line.onRevision(revision, () -> printer.onRevision(revision));
        }

        @Override
        public void onWarning(String warning) {
            line.onWarning(warning);
        }

        @Override
        public void onLoss(AudioLoss loss) {
            line.onLoss(loss);
        }
    }

    private static void awaitWithMeter(Transcription transcription, MeteredSource metered, LiveLine line)
            throws IOException, InterruptedException {
        do {
            line.showLevel(metered.takePeak());
        } while (!transcription.await(METER_INTERVAL));
    }
}
