package org.sonorant.internal.server.session;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioException;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.BlockReader;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.options.ChannelChoice;

/** Decodes an upload as {@code transcribe} does. The file is read off the lanes, as a read may wait for ffmpeg. */
public final class FileJob implements Session.Work {
    private static final Duration BLOCK = Duration.ofSeconds(2);
    // A whole batch would keep a live stream from the lane for too long.
    private static final int PARTS_OF_A_BATCH = 4;

    /** Hears how the job goes. */
    public interface Progress {
        /** Hears how much is decoded, of the length that the file's header gives. */
        void onProgress(double seconds, OptionalDouble declaredSeconds);

        /** Hears that the words of all that could be read are out, and of the damage that ended it early. */
        void onEnd(double seconds, Optional<Refusal> damage);
    }

    private final Session session;
    private final Upload upload;
    private final boolean isLive;
    private final Call.Plan plan;
    private final Progress progress;
    private final Session.OffLane<Optional<Block>> reading;
    private OptionalDouble declaredSeconds = OptionalDouble.empty();
    private Optional<Refusal> damage = Optional.empty();
    private @Nullable BlockReader reader;
    private @Nullable Call call;
    private double nextReport;
    private boolean hasBlock;
    private boolean ended;

    public FileJob(Session session, Upload upload, Call.Plan plan, Progress progress) {
        this.session = session;
        this.plan = plan;
        this.progress = progress;
        this.upload = upload;
        isLive = upload.isGrowing();
        reading = session.new OffLane<>(session.sessions.files, this::read);
    }

    @Override
    public boolean step() throws IOException {
        if (hasBlock) {
            hasBlock = Objects.requireNonNull(call).step();
        } else {
            reading.step(this::take);
        }
        return !ended;
    }

    private void take(Optional<Block> next) {
        if (call == null) {
            call = new Call(plan, Objects.requireNonNull(reader).layout(), session.encoding(), Call.Saved.NOTHING);
        }
        double seconds = call.seconds();
        if (seconds >= nextReport || next.isEmpty()) {
            nextReport = seconds + BLOCK.toSeconds();
            // Where files are joined, the header gives the length of only the first.
            progress.onProgress(
                    seconds, seconds > declaredSeconds.orElse(0) + 1 ? OptionalDouble.empty() : declaredSeconds);
        }
        if (next.isPresent() && seconds > Limits.LONGEST_FILE.toSeconds()) {
            damage = Optional.of(tooLong());
        }
        hasBlock = next.isPresent() && damage.isEmpty();
        if (hasBlock) {
            Block block = next.orElseThrow();
            RawFormat format = block.layout().format();
            session.sessions
                    .metrics()
                    .audioDecoded(
                            (double) (block.endFrame() - block.firstFrame()) * format.channels() / format.sampleRate());
            call.add(block, isLive ? Call.AT_ONCE : plan.engine().batchFrames() / PARTS_OF_A_BATCH);
        } else {
            ended = true;
            damage = upload.breakOff().or(() -> damage);
            call.end(damage.isEmpty());
            session.afterRevisions(() -> progress.onEnd(seconds, damage));
        }
    }

    private Optional<Block> read() throws IOException {
        if (reader == null) {
            reader = session.own(open());
        }
        try {
            return Optional.ofNullable(reader.next());
        } catch (IOException e) {
            damage = Optional.of(refusalFor(e));
            return Optional.empty();
        }
    }

    private BlockReader open() throws IOException {
        ChannelChoice channels = plan.channels();
        try {
            AudioOptions options = channels.pickIn(session.sessions.fileOptions);
            AudioSource source = session.own(
                    isLive
                            ? AudioFiles.open(session.own(upload.follow()), plan.name(), options)
                            : AudioFiles.open(upload.file(), options));
            source.onWarning(line -> plan.warnings().add(underItsName(line)));
            declaredSeconds = source.declaredSeconds();
            if (declaredSeconds.orElse(0) > Limits.LONGEST_FILE.toSeconds()) {
                throw tooLong();
            }
            channels.check(source.channels());
            session.widenTo(channels.numbers(source.channels()).size());
            return new BlockReader(channels.split(source), BLOCK, !isLive);
        } catch (AudioException e) {
            throw refusalFor(e);
        }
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
        return line.replace(upload.file().toString(), plan.name());
    }
}
