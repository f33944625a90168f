package org.sonorant.internal.cli.latency;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.alignment.WordAligner;
import org.sonorant.internal.batch.OrderedJobs;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.ErrorLine;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelOptions;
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
            description = "Audio, or with transcripts: a manifest (.tsv or .txt) or a corpus's folder.")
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
            boolean listsClips =
                    Files.isDirectory(file) || MANIFEST.matcher(file.toString()).matches();
            if (listsClips && aligner == null) {
                aligner = WordAligner.of(model.choice.files());
            }
            try {
                if (listsClips) {
                    addClips(console, Corpora.read(file, Corpora.Part.DEV), Objects.requireNonNull(aligner));
                } else {
                    scripts.add(Script.of(file.toString(), new InputOptions.Input(file.toString(), format)::open));
                }
            } catch (IOException e) {
                fail(console, e);
            }
        }
        return scripts;
    }

    boolean hasFailed() {
        return failed;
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
