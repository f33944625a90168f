package org.sonorant.audio;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A source with a gain, which warns when its recording is too loud or too quiet to give the words of a clean copy. */
final class Levels implements AudioSource {
    // These peaks are 40 and 10 dB below full scale.
    private static final float QUIET = 0.01f;
    private static final float USUAL = 0.3f;
    // Two steps of 16 bits: only dither is this faint.
    private static final float SILENT = 0x1p-14f;
    private static final float FULL_SCALE = 0.99f;
    private static final float FLAT = 5e-4f;
    private static final double CLIPPED_SHARE = 0.03;

    private final AudioSource source;
    private final String name;
    private final float gain;
    private final int offsetSamples;
    private Consumer<String> warnings = warning -> {};
    private long samples;
    private long clipped;
    private float previous;
    private float offset;
    private float highest = -1;
    private float lowest = 1;
    private boolean judged;

    Levels(AudioSource source, String name, float gain) {
        this.source = source;
        this.name = name;
        this.gain = gain;
        offsetSamples = source.sampleRate() / 20;
    }

    /** Returns the gain that a quiet recording needs, or 1. It reads only up to the first loud sample, and closes it. */
    static float gainFor(AudioSource recording) throws IOException {
        float peak = 0;
        float[] block = new float[4096];
        try (recording) {
            for (int count; peak < QUIET && (count = recording.read(block, 0, block.length)) >= 0; ) {
                for (int i = 0; i < count; i++) {
                    peak = Math.max(peak, Math.abs(block[i]));
                }
            }
        } catch (AudioException ignored) {
            // The real reading meets it again, after the samples before it.
        }
        return peak > SILENT && peak < QUIET ? USUAL / peak : 1;
    }

    @Override
    public int read(float[] into, int start, int length) throws IOException {
        int count = source.read(into, start, length);
        for (int i = start; i < start + count; i++) {
            into[i] = Encoding.clip(into[i] * gain);
            measure(into[i]);
        }
        if (count < 0 && !judged) {
            judged = true;
            judge();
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
                .<AudioSource>mapToObj(index -> new Levels(channels.get(index), name + "#" + (index + 1), gain))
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

    private void measure(float sample) {
        offset += (sample + 1e-20f - offset) / Math.min(++samples, offsetSamples);
        // Audio that was turned down after it was clipped has flat tops below full scale. An offset is flat too, but
        // no swing.
        float swing = Math.abs(sample - offset);
        float fromTop = Math.abs(sample - (sample > offset ? highest : lowest));
        boolean flat = swing > QUIET && Math.max(fromTop, Math.abs(sample - previous)) < FLAT * swing;
        clipped += flat || Math.abs(sample) >= FULL_SCALE ? 1 : 0;
        highest = Math.max(highest, sample);
        lowest = Math.min(lowest, sample);
        previous = sample;
    }

    private void judge() {
        // What is misread has any level.
        if (source instanceof PcmSource raw && raw.seemsMisread()) {
            return;
        }
        float peak = Math.max(highest, -lowest);
        if (clipped > CLIPPED_SHARE * samples) {
            warnings.accept(name + ": " + 100 * clipped / samples
                    + "% of its samples are clipped, which costs words; record it at a lower level");
        } else if (SILENT < peak && peak < QUIET) {
            warnings.accept(name + ": its loudest sample is " + Math.round(-20 * Math.log10(peak))
                    + " dB below full scale, which costs words; amplify it");
        }
    }
}
