package org.sonorant.internal.cli.transcribe;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.batch.OrderedJobs;
import org.sonorant.internal.batch.Recording;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.ThreadsOption;
import org.sonorant.internal.cli.output.Destinations;
import org.sonorant.internal.cli.output.PartialsOption;
import org.sonorant.internal.cli.output.TranscriptOptions;
import org.sonorant.internal.cli.output.TranscriptPrinter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "transcribe",
        description = "Transcribe audio files or standard input.",
        footer = {
            "%nExamples:",
            "  sonorant transcribe --format jsonl talk.wav interview.mp3",
            "  sonorant transcribe talk.wav --words names.txt --output talk.srt",
            "  sonorant transcribe --channel each --format jsonl call.wav",
            "  sonorant transcribe --raw s16le:16000:1 - < call.raw"
        })
public final class TranscribeCommand implements Subcommand {
    // Strings, since a stream's name is its path exactly as given.
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "WAV, AIFF, AU, FLAC, MP3, Ogg, or with ffmpeg any other; - is standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    TranscriptOptions output = new TranscriptOptions();

    @Mixin
    PartialsOption partials = new PartialsOption();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    private int status = DONE;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = model.recognizerOptions();
        List<InputOptions.Input> streams = input.of(files);
        int threadCount = threads.count();
        try (Destinations destinations = output.destinations(
                console, streams.stream().map(InputOptions.Input::stream).toList(), inputs())) {
            boolean live = files.equals(List.of(InputOptions.STANDARD_INPUT));
            TranscriptPrinter.Style style =
                    TranscriptPrinter.Style.of(console, destinations, output, partials, model, live);
            if (live) {
                new LiveRun(style, model)
                        .transcribe(
                                streams.get(0).open(console),
                                InputOptions.STANDARD_INPUT,
                                Double.POSITIVE_INFINITY,
                                options,
                                () -> {});
            } else {
                Recognizer recognizer = model.loadRecognizer(style.applyTo(options));
                OrderedJobs.run(streams, threadCount, (stream, turn) -> transcribe(recognizer, stream, style, turn));
            }
        }
        return status;
    }

    private void transcribe(
            Recognizer recognizer, InputOptions.Input stream, TranscriptPrinter.Style style, Executor turn) {
        Console console = style.console();
        try {
            AudioSource source = console.withProgress(stream.open(console), stream.stream());
            try (TranscriptPrinter printer = new TranscriptPrinter(style, stream.stream(), turn)) {
                new Recording(recognizer, stream.stream()).decode(source, printer);
            }
        } catch (IOException | InvalidPathException e) {
            turn.execute(() -> {
                console.message(ErrorLine.of(e));
                status = FAILED;
            });
        }
    }

    /** A name that is no path is reported in its turn. */
    private List<Path> inputs() {
        List<Path> inputs = new ArrayList<>(model.inputs());
        files.stream().map(File::new).filter(File::exists).forEach(file -> inputs.add(file.toPath()));
        return inputs;
    }
}
