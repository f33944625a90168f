package org.sonorant.internal.cli.output;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.subtitles.CueShape;
import org.sonorant.transcript.TextStyle;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how and where transcripts are written. */
public final class TranscriptOptions {
    // An extension, but for those that promise no more than plain text.
    private static final Pattern PROMISING =
            Pattern.compile("(?is).*[^/\\\\]\\.(?!(text|md|log|out|tmp)$)[a-z][a-z0-9]{1,4}");

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text, jsonl (or json), srt, vtt, ctm, trn or rttm; for a folder, several with commas."
                    + " Default: as the extension of --output, or text.")
    @Nullable
    String format;

    @Option(
            names = "--output",
            paramLabel = "PATH",
            description = "A file to write, or a folder that gets a file for each input. Default: standard output.")
    @Nullable
    public String output;

    @Option(names = "--append", description = "Add to the --output file in place of replacing it.")
    boolean append;

    @Option(names = "--written-words", description = "In jsonl, also give the written words with their times.")
    boolean writtenWords;

    @Option(
            names = "--line-length",
            paramLabel = "N",
            description = "The most characters in a subtitle's line. Default: 42.")
    int lineLength = CueShape.USUAL.lineLength();

    @Option(names = "--lines", paramLabel = "N", description = "The most lines of a subtitle. Default: 2.")
    int lines = CueShape.USUAL.lines();

    @Mixin
    public StyleOption style = new StyleOption();

    /** Returns a format with its style. Takes whether people, and not programs, read plain text. */
    public TranscriptSettings settings(TranscriptFormat chosen, boolean forPeople) {
        TranscriptSettings defaults =
                UsageException.checking(() -> TranscriptSettings.of(chosen).withCueShape(lineLength, lines));
        return defaults.withStyle(style.or(forPeople || defaults.style() == TextStyle.WRITTEN))
                .withWrittenWords(writtenWords);
    }

    /** Returns options that tell speakers apart where a format shows nothing else, unless each has a channel. */
    public RecognizerOptions applyTo(RecognizerOptions options, boolean eachChannel) {
        boolean needsSpeakers = formats().contains(TranscriptFormat.RTTM) && !eachChannel && options.speakers() == 0;
        return needsSpeakers ? options.withSpeakers() : options;
    }

    /**
     * Checks where the transcripts of some recordings will go, before any slow work.
     *
     * @param inputs the files that none of them may replace
     * @param live whether the audio can't be had again
     */
    public Destinations destinations(
            Console console, List<Recordings.Named> recordings, List<Path> inputs, boolean live) throws IOException {
        Path path = output == null || output.equals("-") ? null : Path.of(output);
        List<TranscriptFormat> formats = formats();
        boolean subtitles = formats.stream().anyMatch(TranscriptFormat::holdsOneStream);
        if (!isFolder() && recordings.size() > 1 && subtitles) {
            throw new UsageException("subtitles are for one recording; give a folder, as in --output subtitles/");
        }
        if (!isFolder() && formats.size() > 1) {
            throw new UsageException("each format needs a file of its own; give a folder, as in --output out/");
        }
        if (append && (path == null || subtitles)) {
            throw new UsageException(
                    "--append needs --output, and is not for subtitles, whose times would start again");
        }
        OutputFile.Mode mode = live ? OutputFile.Mode.LIVE : OutputFile.Mode.REPLACE;
        Destinations destinations =
                new Destinations(console, path, isFolder(), formats, append ? OutputFile.Mode.APPEND : mode);
        if (path != null && isFolder()) {
            requireOwnFiles(destinations, recordings, inputs);
            Writable.requireFolder(path);
        } else if (path != null) {
            OutputFile.requireReplaceable(path, inputs);
            if (format == null
                    && destinations.isSaved()
                    && TranscriptFormat.ofFileName(path.toString()).isEmpty()
                    && PROMISING.matcher(path.toString()).matches()) {
                throw new UsageException(path + ": no format has this extension; end the name in .txt, .jsonl, .srt,"
                        + " .vtt, .ctm, .trn or .rttm, or choose one with --format");
            }
        }
        return destinations;
    }

    public boolean isFolder() {
        return output != null
                && !output.equals("-")
                && (output.endsWith("/") || output.endsWith(File.separator) || Files.isDirectory(Path.of(output)));
    }

    /** Tells whether a file that holds something will be replaced. */
    public boolean replacesEarlierText() throws IOException {
        return output != null && !append && OutputFile.hasContent(Path.of(output));
    }

    private List<TranscriptFormat> formats() {
        if (format == null) {
            return List.of(TranscriptFormat.ofFileName(Objects.requireNonNullElse(output, ""))
                    .orElse(TranscriptFormat.TEXT));
        }
        return Stream.of(format.split(",", -1))
                .map(String::strip)
                .map(name -> Stream.of(TranscriptFormat.values())
                        .filter(known -> known.toString().equalsIgnoreCase(name))
                        .findFirst()
                        .or(() -> TranscriptFormat.ofFileName("." + name))
                        .orElseThrow(() -> new UsageException(
                                "--format: '" + name + "' is not one of text, jsonl, srt, vtt, ctm, trn, rttm")))
                .distinct()
                .toList();
    }

    private static void requireOwnFiles(Destinations destinations, List<Recordings.Named> recordings, List<Path> inputs)
            throws IOException {
        // Looking each up keeps a folder of thousands from being compared pair by pair.
        Set<Path> realInputs = new HashSet<>();
        for (Path input : inputs) {
            realInputs.add(Files.isRegularFile(input) ? input.toRealPath() : input);
        }
        Set<Path> taken = new HashSet<>();
        for (Recordings.Named recording : recordings) {
            for (TranscriptFormat each : destinations.formats()) {
                Path file = Objects.requireNonNull(destinations.fileOf(recording, each));
                if (!taken.add(file)) {
                    throw new UsageException("two inputs would both be written to " + file + "; rename one");
                }
                if (Files.exists(file)) {
                    OutputFile.requireReplaceable(
                            file, realInputs.contains(file.toRealPath()) ? List.of(file) : List.of());
                }
            }
        }
    }
}
