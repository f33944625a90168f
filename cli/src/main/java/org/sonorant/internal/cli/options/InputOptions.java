package org.sonorant.internal.cli.options;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioException;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.UsageException;
import picocli.CommandLine.Option;

/** The options that say how audio files are read. */
public final class InputOptions {
    public static final String STANDARD_INPUT = "-";
    public static final String STANDARD_INPUT_NAME = "standard input";

    /** A stream to decode: a file, or one channel of it. It has a {@code path} where its name may not lead to it. */
    public record Input(
            String stream, String file, Optional<Path> path, Optional<RawFormat> format, AudioOptions options) {
        public Input(String file, Optional<RawFormat> format) {
            this(file, file, Optional.empty(), format, AudioOptions.defaults());
        }

        /** Returns another file that is read in the same way. */
        public Input of(String other, Optional<Path> found) {
            return new Input(other, other, found, format, options);
        }

        /** Opens it, with its warnings on standard error. */
        public AudioSource open(Console console) throws IOException {
            AudioSource source = file.equals(STANDARD_INPUT) ? openStandardInput(console) : open();
            source.onWarning(console::message);
            return source;
        }

        public AudioSource open() throws IOException {
            Path real = path.orElseGet(() -> Path.of(file));
            try {
                return format.isPresent()
                        ? AudioFiles.openRaw(real, format.get(), options)
                        : AudioFiles.open(real, options);
            } catch (AudioException e) {
                if (format.isPresent() || real.toFile().exists() || !Files.isReadable(real)) {
                    throw e;
                }
                // Java can't give ffmpeg a name that is not in the system's encoding.
                return AudioFiles.open(Files.newInputStream(real), file, options);
            }
        }

        private AudioSource openStandardInput(Console console) throws IOException {
            return format.isPresent()
                    ? AudioFiles.openRaw(console.in(), STANDARD_INPUT_NAME, format.get(), options)
                    : AudioFiles.open(console.in(), STANDARD_INPUT_NAME, options);
        }
    }

    @Option(
            names = "--raw",
            paramLabel = "FORMAT",
            description = "The input has no header: encoding, rate and channels, as in s16le:16000:1.")
    @Nullable
    public String raw;

    @Option(
            names = "--channel",
            paramLabel = "WHICH",
            description = "left, right, a number from 1, or each for a stream of each. Default: all mixed.")
    @Nullable
    String channel;

    @Option(
            names = "--track",
            paramLabel = "N",
            description = "Which of a file's audio tracks, from 1. Default: the one that it marks.")
    @Nullable
    Integer track;

    /** Returns the streams of some files, which are named as they were given. */
    public List<Input> of(List<String> files) {
        Input reading = forAll(files);
        return files.stream()
                .map(file -> reading.of(file, Optional.empty()))
                .flatMap(input -> isEach() ? channelsOf(input) : Stream.of(input))
                .toList();
    }

    /** Checks the options, and returns how each of some files is read. If each channel is asked for, that is the whole file. */
    public Input forAll(List<String> files) {
        Optional<RawFormat> format =
                UsageException.checking(() -> Optional.ofNullable(raw).map(RawFormat::parse));
        if (Collections.frequency(files, STANDARD_INPUT) > 1) {
            throw new UsageException("standard input can be read only once");
        }
        AudioOptions options = AudioOptions.defaults().withQuietFilesRaised();
        if (track != null) {
            if (track < 1) {
                throw new UsageException("--track counts from 1");
            }
            options = options.withTrack(track);
        }
        return new Input(
                "",
                "",
                Optional.empty(),
                format,
                channel == null || isEach() ? options : options.withChannel(number(channel)));
    }

    /** Returns the one stream of a file. */
    public Input one(String file) {
        if (isEach()) {
            throw new UsageException("this takes one channel at a time; give --channel its number");
        }
        return of(List.of(file)).get(0);
    }

    public boolean isEach() {
        return "each".equalsIgnoreCase(channel);
    }

    private static int number(String channel) {
        return switch (channel.toLowerCase(Locale.ROOT)) {
            case "left" -> 1;
            case "right" -> 2;
            default -> {
                if (!channel.matches("[1-9][0-9]?")) {
                    throw new UsageException("--channel takes left, right, each or a number from 1");
                }
                yield Integer.parseInt(channel);
            }
        };
    }

    private static Stream<Input> channelsOf(Input whole) {
        File file = new File(whole.file());
        if (whole.file().equals(STANDARD_INPUT) || (file.exists() && !file.isFile() && !file.isDirectory())) {
            throw new UsageException(
                    "here --channel each reads its input once for each channel; save the pipe to a file");
        }
        try (AudioSource source = whole.open()) {
            return IntStream.rangeClosed(1, source.channels())
                    .mapToObj(number -> new Input(
                            whole.file() + "#" + number,
                            whole.file(),
                            whole.path(),
                            whole.format(),
                            whole.options().withChannel(number)));
        } catch (IOException | InvalidPathException e) {
            // It will fail again in its turn, where that is reported.
            return Stream.of(whole);
        }
    }
}
