package org.sonorant.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sonorant.internal.audio.OpusPackets;

/**
 * Opens WAV, AIFF, AU, FLAC, MP3, Ogg Vorbis, Opus and raw audio as mono samples at the file's own rate, and other formats
 * through {@code ffmpeg}. Nothing is loaded whole, so pipes work as files do, and a read returns what has arrived.
 *
 * <pre>{@code
 * try (AudioSource audio = AudioFiles.open(Path.of("talk.mp3")).resampledTo(16_000)) {
 *     int count = audio.read(samples, 0, samples.length);
 * }
 * }</pre>
 */
public final class AudioFiles {
    // A fragment of an MP4, or in WebM a block of sound, whose ID Chrome leaves in the chunk before, or a cluster.
    private static final Pattern LATER_CHUNK = Pattern.compile(
            "^....moof|^\\xA3?(?:[\\x40-\\x7F].|[\\x80-\\xFE])[\\x81\\x82]..\\x80|\\x1FC\\xB6u.{1,8}\\xE7",
            Pattern.DOTALL);

    interface Opening {
        AudioSource open() throws IOException;
    }

    private AudioFiles() {}

    /**
     * Opens a file, and finds its format from its content.
     *
     * @throws AudioException if it is missing, unreadable, empty, damaged or not in a supported format
     */
    public static AudioSource open(Path file) throws IOException {
        return open(file, AudioOptions.defaults());
    }

    /** Does as {@link #open(Path)}, with options. */
    public static AudioSource open(Path file, AudioOptions options) throws IOException {
        return levelled(file, options, () -> openFile(file, options));
    }

    private static AudioSource openFile(Path file, AudioOptions options) throws IOException {
        if (!Files.isRegularFile(file) || !file.getFileSystem().equals(FileSystems.getDefault())) {
            return openStream(bytesOf(file), file.toString(), options);
        }
        try {
            return openStream(bytesOf(file), file.toString(), options.withoutFfmpeg());
        } catch (ForeignFormatException foreign) {
            Path program = ffmpegFor(foreign, options);
            return joinsRecordings(file)
                    ? openStream(bytesOf(file), file.toString(), options)
                    : decoded(Ffmpeg.ofFile(program, file, options.track()), file.toString(), options, foreign);
        }
    }

    private static boolean joinsRecordings(Path file) throws IOException {
        try (ByteInput input = new ByteInput(bytesOf(file), file.toString())) {
            return Webm.starts(input, 0) && input.discard(1) && Webm.skipToSound(input);
        }
    }

    /**
     * Opens a stream, and finds its format from its content. The stream is closed with the source, or at once if it
     * cannot be opened.
     *
     * @param name what errors call the stream
     * @throws AudioException if it is unreadable, empty, damaged or not in a supported format
     */
    public static AudioSource open(InputStream stream, String name) throws IOException {
        return open(stream, name, AudioOptions.defaults());
    }

    /** Does as {@link #open(InputStream, String)}, with options. */
    public static AudioSource open(InputStream stream, String name, AudioOptions options) throws IOException {
        return new Levels(openStream(stream, name, options), name, new Levels.Gain(null));
    }

    private static AudioSource openStream(InputStream stream, String name, AudioOptions options) throws IOException {
        ByteInput input = new ByteInput(stream, name);
        return closingOnFailure(input, () -> {
            try {
                input.remember();
                AudioSource source = openByContent(input, options);
                input.forget();
                requireFirstTrack(name, options);
                return source;
            } catch (ForeignFormatException foreign) {
                ByteInput again = input.rewound();
                // A stream of unknown content may never end.
                if (again == null || !foreign.isKnown()) {
                    throw foreign;
                }
                return decoded(
                        Ffmpeg.ofStream(ffmpegFor(foreign, options), again, options.track()), name, options, foreign);
            }
        });
    }

    /**
     * Opens a file of samples with no header.
     *
     * @throws AudioException if it is missing, unreadable or empty
     */
    public static AudioSource openRaw(Path file, RawFormat format) throws IOException {
        return openRaw(file, format, AudioOptions.defaults());
    }

    /** Does as {@link #openRaw(Path, RawFormat)}, with options. */
    public static AudioSource openRaw(Path file, RawFormat format, AudioOptions options) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) == 0) {
            throw empty(file.toString());
        }
        return levelled(file, options, () -> openSamples(bytesOf(file), file.toString(), format, options));
    }

    /**
     * Opens a stream of samples with no header, without waiting for the first. The stream is closed with the source.
     *
     * @param name what errors call the stream
     */
    public static AudioSource openRaw(InputStream stream, String name, RawFormat format) throws IOException {
        return openRaw(stream, name, format, AudioOptions.defaults());
    }

    /** Does as {@link #openRaw(InputStream, String, RawFormat)}, with options. */
    public static AudioSource openRaw(InputStream stream, String name, RawFormat format, AudioOptions options)
            throws IOException {
        return new Levels(openSamples(stream, name, format, options), name, new Levels.Gain(null));
    }

    private static AudioSource levelled(Path file, AudioOptions options, Opening opening) throws IOException {
        boolean mayRaise = options.raisesQuietFiles() && Files.isRegularFile(file);
        return new Levels(opening.open(), file.toString(), new Levels.Gain(mayRaise ? opening : null));
    }

    private static AudioSource openSamples(InputStream stream, String name, RawFormat format, AudioOptions options)
            throws IOException {
        return closingOnFailure(stream, () -> {
            requireFirstTrack(name, options);
            return PcmSource.raw(new ByteInput(stream, name), format, new Downmix(name, options));
        });
    }

    private static void requireFirstTrack(String name, AudioOptions options) throws AudioException {
        if (options.track().orElse(1) > 1) {
            throw Tracks.missing(name, options.track().orElseThrow(), 1);
        }
    }

    private static Path ffmpegFor(ForeignFormatException foreign, AudioOptions options) throws AudioException {
        if (!options.allowsFfmpeg()) {
            throw foreign;
        }
        return Ffmpeg.onPath(System.getenv("PATH")).orElseThrow(foreign::withoutFfmpeg);
    }

    private static AudioSource decoded(Ffmpeg output, String name, AudioOptions options, ForeignFormatException foreign)
            throws IOException {
        try {
            return closingOnFailure(output, () -> FfmpegSource.open(output, name, options));
        } catch (AudioException e) {
            throw foreign.isKnown() || output.hasFoundAudio() ? e : foreign;
        }
    }

    private static AudioSource closingOnFailure(InputStream stream, Opening opening) throws IOException {
        try {
            return opening.open();
        } catch (IOException e) {
            try (stream) {
                throw e;
            }
        }
    }

    private static AudioSource openByContent(ByteInput input, AudioOptions options) throws IOException {
        Downmix downmix = new Downmix(input.name(), options);
        if (!input.has(1)) {
            throw empty(input.name());
        }
        boolean tagged = false;
        while (Tags.skipLeading(input)) {
            tagged = true;
        }
        Optional<Container> container = Container.of(input);
        if (Webm.starts(input, 0) && !Webm.skipToSound(input)) {
            return PcmSource.raw(input, RawFormat.s16le(OpusPackets.RATE, 1), downmix);
        } else if (container.isPresent()) {
            return switch (container.get()) {
                case WAV -> WavFile.open(input, downmix);
                case AIFF -> AiffFile.open(input, downmix);
                case AU -> AuFile.open(input, downmix);
                case FLAC -> FlacSource.open(input, downmix);
                case OGG -> OggSource.open(input, downmix, options.track());
                default -> throw input.unsupported(container.get().title);
            };
        }
        // MP3 has no magic number and may lie inside another container, so it is tried last.
        if (tagged || Mp3Source.starts(input)) {
            return Mp3Source.open(input, downmix);
        } else if (isLaterChunk(input)) {
            throw input.headless();
        }
        throw new ForeignFormatException(input.name());
    }

    /** Tells whether the bytes at hand, which it uses up, are from the middle of what a browser records. */
    private static boolean isLaterChunk(ByteInput input) throws IOException {
        return LATER_CHUNK
                .matcher(new String(input.readNBytes(input.available()), StandardCharsets.ISO_8859_1))
                .find();
    }

    private static InputStream bytesOf(Path file) throws AudioException {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new AudioException(name, "this is a folder", "name the audio files in it");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new AudioException(name, "no such file", "check the path").because(e);
        } catch (AccessDeniedException e) {
            throw new AudioException(name, "permission denied", "make the file readable").because(e);
        } catch (IOException e) {
            String reason = e instanceof FileSystemException refusal ? refusal.getReason() : e.getMessage();
            throw new AudioException(name, "cannot be opened (" + reason + ")", "check the path").because(e);
        }
    }

    private static AudioException empty(String name) {
        return new AudioException(name, "the file is empty", "check how it was recorded or copied");
    }
}
