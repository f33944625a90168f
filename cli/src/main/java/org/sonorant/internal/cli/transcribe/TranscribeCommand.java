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
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.Recording;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.cli.options.ThreadsOption;
import org.sonorant.internal.cli.output.Conversation;
import org.sonorant.internal.cli.output.Destinations;
import org.sonorant.internal.cli.output.PartialsOption;
import org.sonorant.internal.cli.output.TranscriptOptions;
import org.sonorant.internal.cli.output.TranscriptPrinter;
import org.sonorant.internal.stream.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "transcribe",
        description = "Transcribe audio files, folders or standard input.",
        footer = {
            "%nExamples:",
            "  sonorant transcribe --format jsonl talk.wav interview.mp3",
            "  sonorant transcribe talk.wav --words names.txt --output talk.srt",
            "  sonorant transcribe recordings/ --output out/ --format txt,srt --skip-existing",
            "  sonorant transcribe --channel each --channel-names agent,customer call.wav",
            "  sonorant transcribe --raw s16le:16000:1 - < call.raw"
        })
public final class TranscribeCommand implements Subcommand {
    // Strings, since a stream's name is its path exactly as given.
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "WAV, AIFF, AU, FLAC, MP3, Ogg, or with ffmpeg any other; a folder is all audio below it; - is standard input.")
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

    @Mixin
    SpeakerNames names = new SpeakerNames();

    @Option(
            names = "--skip-existing",
            description = "Pass over a recording whose transcripts are in the --output folder, and up to date.")
    boolean skipExisting;

    private int status = DONE;
    private int filesDone;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = output.applyTo(model.recognizerOptions(), input.isEach());
        Speakers speakers = names.checked(input.isEach());
        InputOptions.Input reading = input.forAll(files);
        int threadCount = threads.count();
        if (skipExisting && !output.isFolder()) {
            throw new UsageException("--skip-existing needs a folder, as in --output out/");
        }
        List<Recordings.Named> recordings =
                Recordings.of(files, reading.format().isPresent(), cause -> fail(console, cause));
        boolean live = files.equals(List.of(InputOptions.STANDARD_INPUT));
        try (Destinations destinations = output.destinations(console, recordings, inputs(recordings), live)) {
            TranscriptPrinter.Style style =
                    TranscriptPrinter.Style.of(console, destinations, output, partials, model, live);
            if (live) {
                Warnings warnings = new Warnings(InputOptions.STANDARD_INPUT_NAME, reading.format(), console::message);
                new LiveRun(style, model, recordings.get(0), speakers, warnings, () -> {})
                        .transcribe(
                                open(recordings.get(0), reading, warnings, console), Double.POSITIVE_INFINITY, options);
                destinations.finish(recordings.get(0), true);
            } else {
                List<Recordings.Named> left = skipExisting ? notDone(recordings, style, speakers) : recordings;
                if (!left.isEmpty()) {
                    Recognizer recognizer = model.loadRecognizer(style.applyTo(options), console);
                    OrderedJobs.run(left, threadCount, (recording, turn) -> {
                        transcribe(recording, reading, recognizer, style, speakers, turn);
                        turn.execute(() -> console.progress(
                                this,
                                ++filesDone < left.size() ? filesDone + " of " + left.size() + " files done" : ""));
                    });
                }
            }
            if (status != DONE) {
                destinations.notePartial();
            }
            destinations.commit();
        } finally {
            console.progress(this, "");
        }
        return status;
    }

    private static AudioSource open(
            Recordings.Named recording, InputOptions.Input reading, Warnings warnings, Console console)
            throws IOException {
        AudioSource source = reading.of(recording.file(), recording.path()).open(console);
        source.onWarning(warnings::add);
        return source;
    }

    private void transcribe(
            Recordings.Named recording,
            InputOptions.Input reading,
            Recognizer recognizer,
            TranscriptPrinter.Style style,
            Speakers speakers,
            Executor turn) {
        try {
            decode(recording, reading, Engine.of(recognizer), style, speakers, turn);
            turn.execute(() -> finish(recording, style, true));
        } catch (IOException | InvalidPathException e) {
            turn.execute(() -> {
                fail(style.console(), e);
                style.destinations().notePartial();
                finish(recording, style, false);
            });
        }
    }

    /** Decodes a file on this thread, and prints in its turn. */
    private static void decode(
            Recordings.Named recording,
            InputOptions.Input reading,
            Engine engine,
            TranscriptPrinter.Style style,
            Speakers speakers,
            Executor turn)
            throws IOException {
        Console console = style.console();
        String name = recording.file();
        Warnings warnings = new Warnings(name, reading.format(), line -> turn.execute(() -> console.message(line)));
        List<AudioSource> channels =
                new ArrayList<>(speakers.channels().split(open(recording, reading, warnings, console)));
        channels.set(0, console.withProgress(channels.get(0), name));
        boolean isFile = recording.path().isPresent();
        if (speakers.eachChannel()) {
            try (var conversation = new Conversation(style, recording, channels.size(), speakers.names(), turn)) {
                new Recording(new Call.Plan(engine, name, speakers.channels(), conversation, warnings))
                        .decode(channels, isFile);
            }
        } else {
            try (var printer = TranscriptPrinter.of(style, recording, turn)) {
                new Recording(new Call.Plan(engine, name, speakers.channels(), mix -> printer, warnings))
                        .decode(channels, isFile);
            }
        }
    }

    /** A transcript that can't be put in its place costs no other. */
    private void finish(Recordings.Named recording, TranscriptPrinter.Style style, boolean whole) {
        try {
            style.destinations().finish(recording, whole);
        } catch (IOException e) {
            fail(style.console(), e);
        }
    }

    private void fail(Console console, Exception cause) {
        console.message(ErrorLine.of(cause));
        status = FAILED;
    }

    private List<Recordings.Named> notDone(
            List<Recordings.Named> recordings, TranscriptPrinter.Style style, Speakers speakers) {
        boolean apart = speakers.eachChannel() && Conversation.hasFileForEachChannel(true, speakers.names());
        List<Recordings.Named> left = new ArrayList<>();
        int done = 0;
        for (Recordings.Named recording : recordings) {
            try {
                if (recording.path().isPresent()
                        && style.destinations()
                                .hasTranscriptsOf(
                                        apart ? recording.channel(1) : recording,
                                        recording.path().get())) {
                    done++;
                } else {
                    left.add(recording);
                }
            } catch (IOException e) {
                fail(style.console(), e);
            }
        }
        if (done > 0) {
            style.console().message("skipping " + done + " of " + recordings.size() + " recordings, which are done");
        }
        return left;
    }

    /** A name that is no path is reported in its turn. */
    private List<Path> inputs(List<Recordings.Named> recordings) {
        List<Path> inputs = new ArrayList<>(model.inputs());
        recordings.stream()
                .map(recording -> new File(recording.file()))
                .filter(File::exists)
                .forEach(file -> inputs.add(file.toPath()));
        return inputs;
    }
}
