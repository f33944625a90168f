package org.sonorant.audio;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.audio.LevelCheck;

/** A source that may be amplified, and that warns at its end of a level that costs words. */
final class Levels implements AudioSource {
    /** What a recording's channels are amplified by. It is found at the first read, as that may take reading all of it. */
    static final class Gain {
        // A peak 10 dB below full scale.
        private static final float USUAL = 0.3f;

        private AudioFiles.@Nullable Opening recording;
        private float factor = 1;

        /** Takes a way to read the recording once more, or null to leave it as it is. */
        Gain(AudioFiles.@Nullable Opening recording) {
            this.recording = recording;
        }

        synchronized float factor() throws IOException {
            if (recording != null) {
                float peak = peakUpToLoudSample(recording.open());
                factor = peak > LevelCheck.DITHER && peak < LevelCheck.QUIET ? USUAL / peak : 1;
                recording = null;
            }
            return factor;
        }

        private static float peakUpToLoudSample(AudioSource source) throws IOException {
            float peak = 0;
            float[] block = new float[4096];
            try (source) {
                for (int count; peak < LevelCheck.QUIET && (count = source.read(block, 0, block.length)) >= 0; ) {
                    for (int i = 0; i < count; i++) {
                        peak = Math.max(peak, Math.abs(block[i]));
                    }
                }
            } catch (AudioException ignored) {
                // The real reading meets it again, after the samples before it.
            }
            return peak;
        }
    }

    private final AudioSource source;
    private final String name;
    private final Gain gain;
    private final LevelCheck check;
    private Consumer<String> warnings = warning -> {};
    private boolean judged;

    Levels(AudioSource source, String name, Gain gain) {
        this.source = source;
        this.name = name;
        this.gain = gain;
        check = new LevelCheck(source.sampleRate());
    }

    @Override
    public int read(float[] into, int start, int length) throws IOException {
        float factor = gain.factor();
        int count = source.read(into, start, length);
        for (int i = start; i < start + count; i++) {
            into[i] = Encoding.clip(into[i] * factor);
        }
        check.measure(into, start, start + count);
        // What is misread has any level.
        if (count < 0 && !judged && !(source instanceof PcmSource raw && raw.seemsMisread())) {
            judged = true;
            check.judge(name).ifPresent(warnings);
        }
        return count;
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
    }

    @Override
    public int channels() {
        return source.channels();
    }

    @Override
    public List<AudioSource> eachChannel() {
        List<AudioSource> channels = source.eachChannel();
        return IntStream.range(0, channels.size())
                .mapToObj(index -> ofChannel(channels.get(index), index + 1))
                .toList();
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return source.declaredSeconds();
    }

    @Override
    public void onWarning(Consumer<String> handler) {
        warnings = Objects.requireNonNull(handler, "handler");
        source.onWarning(handler);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private AudioSource ofChannel(AudioSource channel, int number) {
        Levels levels = new Levels(channel, name + "#" + number, gain);
        levels.warnings = line -> warnings.accept(line);
        return levels;
    }
}
