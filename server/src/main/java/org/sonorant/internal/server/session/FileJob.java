package org.sonorant.internal.server.session;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioException;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.server.session.FileSamples.Block;

/** Decodes an upload as {@code transcribe} does. The file is read off the lanes, as a read may wait for ffmpeg. */
public final class FileJob implements Session.Work {
    /** Hears how the job goes. */
    public interface Progress {
        /** Hears how much is decoded, of the length that the file's header gives. */
        void onProgress(double seconds, OptionalDouble declaredSeconds);

        /** Hears of a doubt about the recording, on any thread. */
        void onWarning(String line);

        /** Hears that the words of all that could be read are out, and of the damage that ended it early. */
        void onEnd(double seconds, Optional<Refusal> damage);
    }

    private final Session session;
    private final Path file;
    private final Decoding.Plan plan;
    private final Progress progress;
    private final Session.OffLane<Block> reading;
    private Block block = new Block(ByteBuffer.allocate(0), Optional.empty());
    private OptionalDouble declaredSeconds = OptionalDouble.empty();
    private @Nullable FileSamples samples;
    private @Nullable Decoding decoding;
    private boolean ended;

    public FileJob(Session session, Upload upload, Decoding.Plan plan, Progress progress) {
        this.session = session;
        this.plan = plan;
        this.progress = progress;
        file = upload.file();
        reading = session.new OffLane<>(session.sessions.files, this::read);
    }

    @Override
    public boolean step() throws IOException {
        if (block.samples().hasRemaining()) {
            decoding().step(block.samples());
        } else if (ended || block.failure().isPresent()) {
            decoding().end();
            session.afterRevisions(
                    () -> progress.onEnd(decoding().seconds(), block.failure().map(this::refusalFor)));
            return false;
        } else {
            reading.step(this::take);
        }
        return true;
    }

    private void take(Block next) throws IOException {
        if (decoding == null) {
            decoding = new Decoding(
                    session,
                    new Decoding.Plan(plan.recognizer(), plan.name(), heard(), plan.listeners()),
                    Objects.requireNonNull(samples).layout());
        }
        // Where files are joined, the header gives the length of only the first.
        boolean isPast = decoding.seconds() > declaredSeconds.orElse(0) + 1;
        progress.onProgress(decoding.seconds(), isPast ? OptionalDouble.empty() : declaredSeconds);
        ended = !next.samples().hasRemaining();
        block = ended || decoding.seconds() < Limits.LONGEST_FILE.toSeconds()
                ? next
                : new Block(ByteBuffer.allocate(0), Optional.of(tooLong()));
    }

    private Block read() throws IOException {
        if (samples == null) {
            samples = session.own(open());
        }
        return samples.read();
    }

    private FileSamples open() throws IOException {
        ChannelChoice channels = plan.channels();
        AudioOptions options = session.sessions.fileOptions;
        try {
            AudioSource source = session.own(
                    AudioFiles.open(file, channels.number() > 0 ? options.withChannel(channels.number()) : options));
            source.onWarning(line -> progress.onWarning(underItsName(line)));
            declaredSeconds = source.declaredSeconds();
            channels.among(source.channels());
            return new FileSamples(channels.isEach() ? source.eachChannel() : List.of(source));
        } catch (AudioException e) {
            throw refusalFor(e);
        }
    }

    /** The file's reader has already mixed the channels, or taken the one that was asked for. */
    private ChannelChoice heard() {
        return plan.channels().isEach() ? ChannelChoice.EACH : ChannelChoice.MIXED;
    }

    private Decoding decoding() {
        return Objects.requireNonNull(decoding);
    }

    private Refusal refusalFor(IOException failure) {
        return failure instanceof AudioException
                ? new Refusal(Refusal.Kind.BAD_AUDIO, underItsName(String.valueOf(failure.getMessage())))
                : session.sessions.refusalFor(failure);
    }

    private Refusal tooLong() {
        return new Refusal(
                Refusal.Kind.TOO_LARGE,
                plan.name() + ": it is longer than " + Limits.LONGEST_FILE.toHours() + " hours; split it");
    }

    private String underItsName(String line) {
        return line.replace(file.toString(), plan.name());
    }
}
