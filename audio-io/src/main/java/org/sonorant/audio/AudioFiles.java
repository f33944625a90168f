package org.sonorant.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Opens WAV, AIFF, AU, FLAC, MP3 and raw audio as mono samples at the file's own rate. Nothing is sought or loaded
 * whole, so pipes work as files do, and a read returns what has arrived.
 *
 * <pre>{@code
 * try (AudioSource audio = AudioFiles.open(Path.of("talk.mp3")).resampledTo(16_000)) {
 *     int count = audio.read(samples, 0, samples.length);
 * }
 * }</pre>
 */
public final class AudioFiles {
    private AudioFiles() {}

    /**
     * Opens a file, and finds its format from its content.
     *
     * @throws AudioException if it is missing, unreadable, empty, damaged or not in a supported format
     */
    public static AudioSource open(Path file) throws IOException {
        return open(bytesOf(file), file.toString());
    }

    /**
     * Opens a stream, and finds its format from its content. The stream is closed with the source, or at once if it
     * cannot be opened.
     *
     * @param name what errors call the stream
     * @throws AudioException if it is unreadable, empty, damaged or not in a supported format
     */
    public static AudioSource open(InputStream stream, String name) throws IOException {
        ByteInput input = new ByteInput(stream, name);
        try {
            return openByContent(input);
        } catch (IOException e) {
            try (input) {
                throw e;
            }
        }
    }

    /**
     * Opens a file of samples with no header.
     *
     * @throws AudioException if it is missing, unreadable or empty
     */
    public static AudioSource openRaw(Path file, RawFormat format) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) == 0) {
            throw empty(file.toString());
        }
        return openRaw(bytesOf(file), file.toString(), format);
    }

    /**
     * Opens a stream of samples with no header, without waiting for the first. The stream is closed with the source.
     *
     * @param name what errors call the stream
     */
    public static AudioSource openRaw(InputStream stream, String name, RawFormat format) throws IOException {
        return new PcmSource(new ByteInput(stream, name), format, PcmSource.UNTIL_END);
    }

    private static AudioSource openByContent(ByteInput input) throws IOException {
        if (!input.has(1)) {
            throw empty(input.name());
        }
        boolean tagged = false;
        while (Tags.skipLeading(input)) {
            tagged = true;
        }
        if (WavFile.starts(input)) {
            return WavFile.open(input);
        } else if (AiffFile.starts(input)) {
            return AiffFile.open(input);
        } else if (AuFile.starts(input)) {
            return AuFile.open(input);
        } else if (FlacSource.starts(input)) {
            return FlacSource.open(input);
        }
        // MP3 has no magic number and may lie inside another container, so it is tried last.
        String foreign = ForeignFormats.nameOf(input);
        if (foreign != null) {
            throw input.unsupported(foreign);
        } else if (tagged || Mp3Source.starts(input)) {
            return Mp3Source.open(input);
        }
        throw new AudioException(
                input.name(),
                "not audio in a known format",
                "use WAV, AIFF, AU, FLAC or MP3, or give the raw format of samples that have no header");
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
