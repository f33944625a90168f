package org.sonorant.audio;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes that ffmpeg makes of some audio: an AU file of floats, whose header needs no length. */
final class Ffmpeg extends InputStream {
    // No playlists and no scripts, which would make it open other files or the network.
    private static final String CONTAINERS =
            "mov,matroska,asf,aac,ac3,eac3,dts,mpeg,mpegts,avi,flv,mxf,rm,amr,caf,w64,wv,ape,tta,voc,nistsphere,ogg,wav,aiff,au,flac,mp3";
    private static final int BYTES_OF_A_STALL = 4096;

    private final Path program;
    private final String name;
    private final Process process;
    private final InputStream output;
    private final OptionalInt track;
    private final FfmpegLog log = new FfmpegLog();
    private final FutureTask<?> logging;
    private final Closeable origin;
    private @Nullable FutureTask<ByteInput> feedingWebm;
    private volatile @Nullable AudioException unread;

    private Ffmpeg(Path program, String input, String name, OptionalInt track, Closeable origin, String... layout)
            throws AudioException {
        this.program = program;
        this.name = name;
        this.track = track;
        this.origin = origin;
        List<String> command = new ArrayList<>(List.of(program.toString(), "-nostdin", "-hide_banner", "-nostats"));
        command.addAll(List.of("-v", "repeat+level+info", "-copyts", "-max_error_rate", "1"));
        command.addAll(List.of("-protocol_whitelist", "file,pipe", "-format_whitelist", CONTAINERS, "-i", input));
        // Left to itself, it takes the track that is marked as the default.
        command.addAll(
                track.isPresent() ? List.of("-map", "0:a:" + (track.getAsInt() - 1)) : List.of("-vn", "-sn", "-dn"));
        command.addAll(List.of(layout));
        command.addAll(List.of(
                "-map_metadata",
                "-1",
                "-af",
                FfmpegLog.FILTERS,
                "-c:a",
                "pcm_f32be",
                "-flush_packets",
                "1",
                "-f",
                "au",
                "pipe:1"));
        try {
            ProcessBuilder builder = new ProcessBuilder(command);
            builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
            process = builder.start();
        } catch (IOException e) {
            throw new AudioException(name, program + " can't be started", "install it again or convert to WAV")
                    .because(e);
        }
        output = process.getInputStream();
        InputStream errors = process.getErrorStream();
        logging = new FutureTask<>(() -> {
            log.read(errors);
            return log;
        });
        inBackground(logging);
    }

    /** Looks only in absolute folders, so that no file beside the audio is run. */
    static Optional<Path> onPath(@Nullable String searchPath) {
        return Stream.of(Objects.requireNonNullElse(searchPath, "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(new File(folder, "ffmpeg"), new File(folder, "ffmpeg.exe")))
                .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    /** The prefix keeps the file's name from being read as an option or a URL. */
    static Ffmpeg ofFile(Path program, Path file, OptionalInt track) throws AudioException {
        return new Ffmpeg(program, "file:" + file.toAbsolutePath(), file.toString(), track, () -> {});
    }

    /** An MP4 may have its index at the end, so it is kept in a temporary file. Anything else is decoded as it arrives. */
    static Ffmpeg ofStream(Path program, ByteInput input, OptionalInt track, String... layout) throws IOException {
        if (Container.MP4.isAt(input, 0)) {
            return ofCopy(program, input, track);
        }
        boolean isWebm = Webm.starts(input, 0) && Webm.skipToSound(input);
        Ffmpeg ffmpeg = new Ffmpeg(program, "pipe:0", input.name(), track, input, layout);
        FutureTask<ByteInput> feeding = new FutureTask<>(() -> ffmpeg.feed(input, isWebm), input);
        ffmpeg.feedingWebm = isWebm ? feeding : null;
        inBackground(feeding);
        return ffmpeg;
    }

    /** Starts on the recording that is joined to this finished one, if there is one. */
    @Nullable
    Ffmpeg sequel(int rate, int channels) throws IOException {
        ByteInput rest = feedingWebm == null ? null : await(feedingWebm);
        return rest != null && Webm.skipToSound(rest)
                ? ofStream(program, rest, track, "-ar", String.valueOf(rate), "-ac", String.valueOf(channels))
                : null;
    }

    FfmpegLog log() {
        return log;
    }

    boolean hasFoundAudio() {
        return log.container().tracks() > 0;
    }

    /** Waits to hear of the next frame, which is logged before its samples are written. */
    FfmpegLog.Frame nextFrame() throws IOException {
        try {
            while (true) {
                boolean samplesWait = output.available() >= BYTES_OF_A_STALL;
                FfmpegLog.Frame frame = log.nextFrame();
                if (frame != null) {
                    return frame;
                }
                // A build that words its log otherwise must not hang us. Its samples are taken as they come.
                if (samplesWait) {
                    return new FfmpegLog.Frame(Double.NaN, 60);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    AudioException unreadable(String complaint) {
        return new AudioException(name, "ffmpeg can't read all of it (" + complaint + ")", "copy or export it again");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = output.read(bytes, offset, length);
        if (count < 0) {
            requireSuccess();
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        origin.close();
    }

    private static Ffmpeg ofCopy(Path program, ByteInput input, OptionalInt track) throws IOException {
        Path copy = Files.createTempFile("sonorant", ".mp4");
        try (input;
                OutputStream out = Files.newOutputStream(copy)) {
            input.transferTo(out);
            return new Ffmpeg(
                    program, "file:" + copy.toAbsolutePath(), input.name(), track, () -> Files.deleteIfExists(copy));
        } catch (IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    private void feed(ByteInput input, boolean isWebm) {
        try (OutputStream pipe = process.getOutputStream()) {
            byte[] bytes = new byte[ByteInput.CAPACITY];
            // The first byte is apart, as a header starts there too.
            for (int most = 1, count; (count = input.read(bytes, 0, most)) > 0; ) {
                pipe.write(bytes, 0, count);
                pipe.flush();
                most = isWebm ? Webm.bytesLeft(input) : bytes.length;
            }
        } catch (AudioException e) {
            unread = e;
        } catch (IOException ignored) {
            // ffmpeg has ended, and says why.
        }
    }

    private void requireSuccess() throws IOException {
        await(logging);
        int status = await(process.onExit()).exitValue();
        if (unread != null) {
            throw unread;
        }
        if (status != 0) {
            throw failure(status);
        }
    }

    private static <T> T await(Future<T> work) throws IOException {
        try {
            return work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        }
    }

    private AudioException failure(int status) {
        FfmpegLog.Container container = log.container();
        if (!container.format().isEmpty() && container.tracks() == 0) {
            return new AudioException(name, "it holds no audio", "copy or export it again");
        }
        if (container.tracks() > 0 && track.orElse(1) > container.tracks()) {
            return Tracks.missing(name, track.orElse(1), container.tracks());
        }
        String said = log.complaints().first();
        return unreadable(said.isEmpty() ? "status " + status : said);
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "sonorant-ffmpeg");
        thread.setDaemon(true);
        thread.start();
    }
}
