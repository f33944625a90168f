package org.sonorant.internal.audio;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonorant.audio.RawFormat;

/** Notices headerless bytes that are noise in the format that was given, and a smooth signal in another. */
public final class RawDoubt {
    private static final int WINDOW_BYTES = 24 * 1024;
    private static final int MOST_WINDOWS = 32;
    // A hiss before the first word is noise in any format, so a judgement takes some seconds.
    private static final int WINDOWS_A_JUDGEMENT = 8;
    private static final int LEAST_SAMPLES = 4000;
    // Steps from sample to sample have twice the power of the signal in white noise, and far less in speech.
    private static final double NOISY = 0.15;
    private static final double MOST_CLIPPED = 0.02;
    private static final double TIMES_SMOOTHER = 2.5;

    /** The bytes so far, as the first channel of one format. */
    private static final class Reading {
        final RawFormat format;
        final RawFormat oneChannel;
        double steps;
        double spread;
        long samples;
        long clipped;

        Reading(RawFormat format) {
            this.format = format;
            oneChannel = RawFormat.parse(format.toString().replaceFirst("[0-9]+$", "1"));
        }

        void add(ByteBuffer bytes) {
            int count = bytes.position() / format.bytesPerFrame();
            float[] interleaved = new float[count * format.channels()];
            oneChannel.decode(bytes, interleaved.length, interleaved, 0);
            double sum = 0;
            double previous = 0;
            for (int i = 0; i < count; i++) {
                float sample = interleaved[i * format.channels()];
                steps += i == 0 ? 0 : (sample - previous) * (sample - previous);
                previous = sample;
                clipped += Math.abs(previous) == 1 ? 1 : 0;
                sum += previous;
                spread += previous * previous;
            }
            samples += count;
            spread -= sum * sum / Math.max(1, count);
        }

        double roughness() {
            return spread > 1e-9 ? steps / spread : Double.POSITIVE_INFINITY;
        }
    }

    private final String name;
    private final Consumer<String> warnings;
    private final Reading given;
    private final List<Reading> others;
    private final ByteBuffer window;
    private int windowsLeft = MOST_WINDOWS;
    private boolean warned;

    public RawDoubt(String name, RawFormat format, Consumer<String> warnings) {
        this.name = name;
        this.warnings = warnings;
        given = new Reading(format);
        others = Stream.of(
                        "s16le", "s16be", "f32le", "f32be", "s32le", "s32be", "s24le", "s24be", "u8", "mulaw", "alaw")
                .map(encoding ->
                        new Reading(RawFormat.parse(encoding + ":" + format.sampleRate() + ":" + format.channels())))
                .toList();
        // A whole number of frames in every encoding.
        window = ByteBuffer.allocate(WINDOW_BYTES - WINDOW_BYTES % (24 * format.channels()));
    }

    /** Takes the next bytes, and warns at most once. */
    public void add(byte[] bytes, int count) {
        for (int at = 0; at < count && windowsLeft > 0; ) {
            int length = Math.min(count - at, window.remaining());
            window.put(bytes, at, length);
            at += length;
            if (!window.hasRemaining()) {
                takeWindow();
                if (--windowsLeft % WINDOWS_A_JUDGEMENT == 0) {
                    judge();
                }
            }
        }
    }

    public boolean hasWarned() {
        return warned;
    }

    public void end() {
        if (windowsLeft > 0) {
            takeWindow();
            judge();
        }
    }

    private void takeWindow() {
        given.add(window);
        others.forEach(other -> other.add(window));
        window.clear();
    }

    private void judge() {
        // Any bytes read as floats are mostly out of range, and what is left of them can look smooth.
        Reading best = others.stream()
                .filter(other -> other.clipped <= MOST_CLIPPED * other.samples)
                .min(Comparator.comparingDouble(Reading::roughness))
                .orElse(given);
        if (given.samples >= LEAST_SAMPLES
                && given.roughness() > NOISY
                && TIMES_SMOOTHER * best.roughness() < given.roughness()) {
            warnings.accept(name + ": as " + given.format
                    + " this is noise; check its encoding and byte order, which may be " + best.format);
            windowsLeft = 0;
            warned = true;
        }
    }
}
