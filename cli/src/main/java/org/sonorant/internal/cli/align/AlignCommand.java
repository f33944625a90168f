package org.sonorant.internal.cli.align;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.alignment.AlignedTranscript;
import org.sonorant.alignment.ForcedAligner;
import org.sonorant.alignment.Mismatch;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelChoice;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.cli.output.Destinations;
import org.sonorant.internal.cli.output.TranscriptOptions;
import org.sonorant.internal.text.UserText;
import org.sonorant.transcript.TranscriptFormat;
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

    @Parameters(index = "1", paramLabel = "TRANSCRIPT", description = "All that is said: text, SRT or WebVTT.")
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
        Recordings.Named named = Recordings.Named.of(file);
        try (Destinations destinations = output.destinations(console, List.of(named), inputs, false)) {
            ForcedAligner aligner = words == null
                    ? model.loadAligner(console)
                    : model.loadAligner(console).withWords(words);
            AudioSource audio = console.withProgress(recording.open(console), file);
            AlignedTranscript aligned = aligner.align(audio, file, transcript);
            for (TranscriptFormat format : destinations.formats()) {
                destinations.write(named, format, aligned.format(output.settings(format, false)));
            }
            destinations.finish(named, true);
            destinations.commit();
            aligned.mismatches().forEach(mismatch -> console.message(describe(mismatch)));
        }
        return DONE;
    }

    private String describe(Mismatch mismatch) {
        return String.format(
                Locale.ROOT,
                "%s: from %.2f to %.2f s the sound does not fit %s; check the transcript there",
                transcript,
                mismatch.startSeconds(),
                mismatch.endSeconds(),
                mismatch.text().isEmpty() ? "a pause" : UserText.quote(mismatch.text()));
    }
}
