package org.sonorant.internal.cli.align;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.alignment.ForcedAligner;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelChoice;
import org.sonorant.internal.cli.output.Destinations;
import org.sonorant.internal.cli.output.TranscriptOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "align",
        description = "Time the words and phones of a known transcript (forced alignment).",
        footer = {
            "%nExamples:",
            "  sonorant align talk.wav talk.txt",
            "  sonorant align talk.wav talk.txt --output talk.srt"
        })
public final class AlignCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The audio; - is standard input.")
    String file = "";

    @Parameters(index = "1", paramLabel = "TRANSCRIPT", description = "A text file with all that is said.")
    Path transcript = Path.of("");

    @Mixin
    InputOptions input = new InputOptions();

    @Option(names = "--words", paramLabel = "FILE", description = "A word list, for its pronunciations.")
    @Nullable
    Path words;

    @Mixin
    TranscriptOptions output = new TranscriptOptions();

    @Mixin
    ModelChoice model = new ModelChoice();

    @Override
    public int run(Console console) throws IOException {
        InputOptions.Input recording = input.one(file);
        List<Path> inputs = Stream.of(Path.of(file), transcript, words)
                .filter(Objects::nonNull)
                .toList();
        try (Destinations destinations = output.destinations(console, List.of(file), inputs)) {
            ForcedAligner aligner =
                    words == null ? model.loadAligner() : model.loadAligner().withWords(words);
            AudioSource audio = console.withProgress(recording.open(console), file);
            destinations.write(file, aligner.align(audio, file, transcript).format(output.settings(false)));
        }
        return DONE;
    }
}
