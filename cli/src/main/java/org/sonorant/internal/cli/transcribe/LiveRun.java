package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Word;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.cli.console.MeteredSource;
import org.sonorant.internal.cli.console.Terminal;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.cli.output.Conversation;
import org.sonorant.internal.cli.output.LiveLine;
import org.sonorant.internal.cli.output.TranscriptPrinter;
import org.sonorant.internal.pipeline.Capture;
import org.sonorant.internal.pipeline.EncoderRings;
import org.sonorant.internal.pipeline.Pipeline;
import org.sonorant.internal.pipeline.StageWatch;
import org.sonorant.internal.stream.Engine;

/** Shows the words of a microphone or a pipe as they come, until it ends or Ctrl-C finishes the utterance. */
record LiveRun(
        TranscriptPrinter.Style style,
        ModelOptions model,
        Recordings.Named recording,
        Speakers speakers,
        Warnings warnings,
        Runnable onReady) {
    private static final Duration METER_INTERVAL = Duration.ofMillis(100);

    /** Transcribes a source up to a time limit, and closes it. What was heard before a failure is put in its place. */
    void transcribe(AudioSource source, double seconds, RecognizerOptions options)
            throws IOException, InterruptedException {
        List<MeteredSource> channels = speakers.channels().split(source).stream()
                .map(channel -> new MeteredSource(channel, seconds))
                .toList();
        // Capture comes first, so that what is said while the model loads is kept.
        try (Capture capture = Capture.start(List.copyOf(channels), recording.file())) {
            style.console().onInterrupt(capture::close);
            Engine engine = Engine.of(load(options));
            if (speakers.eachChannel()) {
                try (var conversation =
                        new Conversation(style, recording, channels.size(), speakers.names(), Runnable::run)) {
                    start(capture, engine, conversation).await();
                }
            } else {
                showAlone(capture, engine, channels.get(0));
            }
        } catch (IOException e) {
            style.destinations().notePartial();
            style.destinations().finish(recording, false);
            style.destinations().commit();
            throw e;
        }
    }

    private void showAlone(Capture capture, Engine engine, MeteredSource metered)
            throws IOException, InterruptedException {
        boolean lineAlone = style.liveLine().isPresent() && style.destinations().isStandardOutput();
        try (TranscriptPrinter printer = new TranscriptPrinter(style, recording, Runnable::run, (format, text) -> {
            if (!lineAlone) {
                style.destinations().write(recording, format, text);
            }
        })) {
            if (style.liveLine().isEmpty()) {
                start(capture, engine, channel -> printer).await();
                return;
            }
            try (LiveLine line =
                    new LiveLine(style.console(), style.liveLine().get(), style.revised(), Terminal::columns)) {
                Pipeline pipeline = start(capture, engine, channel -> new LineAndPrinter(line, printer));
                do {
                    line.showLevel(metered.takePeak());
                } while (!pipeline.await(METER_INTERVAL));
            }
        }
    }

    private Pipeline start(Capture capture, Engine engine, Call.Listener listener) {
        Call.Plan plan = new Call.Plan(engine, recording.file(), speakers.channels(), listener, warnings);
        return Pipeline.start(capture, plan, new EncoderRings(1), StageWatch.NONE);
    }

    private Recognizer load(RecognizerOptions options) throws IOException {
        Recognizer recognizer = model.loadRecognizer(style.applyTo(options), style.console());
        onReady.run();
        return recognizer;
    }

    /** The file comes first, so that words on the screen are words that were saved. */
    private record LineAndPrinter(LiveLine line, TranscriptPrinter printer) implements RecognitionListener {
        @Override
        public void onSpeechStarted(SpeechStart start) {
            printer.onSpeechStarted(start);
        }

        @Override
        public void onSpeechCancelled(SpeechStart start) {
            printer.onSpeechCancelled(start);
        }

        @Override
        public void onWord(Word word) {
            printer.onWord(word);
        }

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
}
