package org.sonorant.audio;

import java.io.IOException;
import java.util.OptionalDouble;

/** The sound that ffmpeg decodes, on its container's clock. */
final class FfmpegSource extends MixedSource {
    // A broken last packet draws a line from each layer that it passes.
    private static final int MOST_COMPLAINTS_OF_A_PACKET = 4;
    private static final double LENGTH_TOLERANCE_SECONDS = 0.25;

    private final String name;
    private volatile Ffmpeg ffmpeg;
    private volatile boolean closed;
    private PcmSource decoded;
    private FfmpegLog.Container container;
    private ContainerClock clock;
    private double secondsOfEarlierRecordings;
    private boolean mentionsTracks;
    private double secondsLogged;
    private long framesDecoded;
    private long silenceOwed;
    private long surplus;

    private FfmpegSource(Ffmpeg ffmpeg, PcmSource decoded, String name, AudioOptions options) throws IOException {
        super(decoded.sampleRate(), decoded.blockSize(), decoded.downmix);
        this.ffmpeg = ffmpeg;
        this.name = name;
        start(decoded);
        mentionsTracks = container.tracks() > 1 && options.track().isEmpty();
    }

    static AudioSource open(Ffmpeg ffmpeg, String name, AudioOptions options) throws IOException {
        return new FfmpegSource(
                ffmpeg, AuFile.open(new ByteInput(ffmpeg, name), new Downmix(name, options)), name, options);
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return container.seconds() > 0
                ? OptionalDouble.of(secondsOfEarlierRecordings + container.seconds())
                : OptionalDouble.empty();
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        if (mentionsTracks) {
            mentionsTracks = false;
            warn(Tracks.mention(name, container.trackRead(), container.tracks()));
        }
        if (silenceOwed > 0) {
            int count = silence(block, silenceOwed);
            silenceOwed -= count;
            return count;
        }
        long placed = Math.round(secondsLogged * sampleRate()) - framesDecoded;
        if (placed <= 0) {
            place(ffmpeg.nextFrame());
            return 0;
        }
        int count = decoded.nextBlock(block, placed);
        if (count == END) {
            requireWhole();
            return startSequel();
        }
        framesDecoded += count;
        int dropped = (int) Math.min(surplus, count);
        surplus -= dropped;
        return keep(block, dropped, count);
    }

    @Override
    public void close() throws IOException {
        closed = true;
        ffmpeg.close();
    }

    private void start(PcmSource recording) throws IOException {
        decoded = recording;
        FfmpegLog.Frame first = ffmpeg.nextFrame();
        container = ffmpeg.log().container();
        clock = new ContainerClock(container);
        secondsOfEarlierRecordings = secondsMade();
        secondsLogged = 0;
        framesDecoded = 0;
        surplus = 0;
        place(first);
    }

    private int startSequel() throws IOException {
        Ffmpeg sequel = ffmpeg.sequel(sampleRate(), channels());
        if (sequel == null) {
            return END;
        }
        ffmpeg = sequel;
        // Another thread may just have closed the one before.
        if (closed) {
            sequel.close();
        }
        start(AuFile.open(new ByteInput(sequel, name), downmix));
        return 0;
    }

    private void place(FfmpegLog.Frame frame) {
        long gap = Math.round(clock.gapBefore(frame) * sampleRate());
        silenceOwed = Math.max(0, gap);
        surplus += Math.max(0, -gap);
        secondsLogged += frame.seconds();
    }

    private void requireWhole() throws AudioException {
        FfmpegLog.Complaints said = ffmpeg.log().complaints();
        if (framesDecoded == 0 && (container.seconds() > 0 || said.count() > 0)) {
            throw new AudioException(
                    name,
                    "ffmpeg gets no samples from its " + container.codec() + " audio",
                    "install a newer ffmpeg, or export it as 16-bit WAV");
        }
        // A telephone sends no speech frames in a pause, and ffmpeg's AMR decoders complain of each.
        if (said.count() == 0 || container.codec().startsWith("amr_")) {
            return;
        }
        if (said.beforeHole()
                || said.count() > MOST_COMPLAINTS_OF_A_PACKET
                || secondsMade() - secondsOfEarlierRecordings < container.seconds() - LENGTH_TOLERANCE_SECONDS) {
            throw ffmpeg.unreadable(said.first());
        }
        if (Double.isNaN(container.seconds())) {
            warn(name + ": it may be cut short, as ffmpeg can't read its last bytes (" + said.first() + ")");
        }
    }
}
