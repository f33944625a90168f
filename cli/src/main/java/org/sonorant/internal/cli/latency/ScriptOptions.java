package org.sonorant.internal.cli.latency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.batch.OrderedJobs;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.forced.WordAligner;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.training.corpus.Corpora;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recordings of a replay. One that can't be read gets a line, and the rest go on. */
final class ScriptOptions {
    private static final Pattern MANIFEST = Pattern.compile("(?i).*\\.(tsv|csv|txt)");

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Audio or a folder of it, or with transcripts: a manifest (.tsv or .txt) or a corpus's folder.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--raw",
            paramLabel = "FORMAT",
            description = "The audio files have no header: encoding, rate and channels, as in s16le:16000:1.")
    @Nullable
    String raw;

    private final List<Script> scripts = new ArrayList<>();
    private @Nullable WordAligner aligner;
    private boolean failed;

    List<Script> read(Console console, ModelOptions model) throws IOException, InterruptedException {
        Optional<RawFormat> format =
                UsageException.checking(() -> Optional.ofNullable(raw).map(RawFormat::parse));
        if (files.contains(Path.of("-"))) {
            throw new UsageException("standard input can't be replayed; save it to a file");
        }
        for (Path file : files) {
            boolean folder = Files.isDirectory(file);
            List<Clip> clips = List.of();
            try {
                if (folder) {
                    clips = Corpora.inFolder(file, Corpora.Part.DEV);
                } else if (MANIFEST.matcher(file.toString()).matches()) {
                    clips = Corpora.read(file, Corpora.Part.DEV);
                }
            } catch (IOException e) {
                fail(console, e);
                continue;
            }
            if (clips.isEmpty()) {
                (folder ? Recordings.below(file, format.isPresent(), e -> fail(console, e)) : List.of(file))
                        .forEach(audio -> addAudio(
                                console, new InputOptions.Input("", format).of(audio.toString(), Optional.of(audio))));
            } else {
                aligner = aligner == null ? WordAligner.of(model.choice.files()) : aligner;
                addClips(console, clips, aligner);
            }
        }
        return scripts;
    }

    boolean hasFailed() {
        return failed;
    }

    private void addAudio(Console console, InputOptions.Input input) {
        try {
            scripts.add(Script.of(input.file(), input::open));
        } catch (IOException e) {
            fail(console, e);
        }
    }

    private void addClips(Console console, List<Clip> clips, WordAligner words) throws InterruptedException {
        OrderedJobs.run(clips, Runtime.getRuntime().availableProcessors(), (clip, turn) -> {
            try {
                Script script = Script.of(clip, words, warning -> turn.execute(() -> console.message(warning)));
                turn.execute(() -> scripts.add(script));
            } catch (IOException e) {
                turn.execute(() -> fail(console, e));
            }
        });
    }

    private void fail(Console console, IOException cause) {
        console.message(ErrorLine.of(cause));
        failed = true;
    }
}
