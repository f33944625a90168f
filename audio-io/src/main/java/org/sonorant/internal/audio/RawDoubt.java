package org.sonorant.internal.audio;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.audio.RawFormat;

/** Notices headerless bytes that are noise in the format that was given: a smooth signal in another, text, or compressed. */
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
    private static final int LEAST_TEXT_BYTES = 16;
    private static final int LEAST_DISTINCT_CHARACTERS = 8;
    private static final double TEXT_SHARE = 0.95;
    private static final int LEAST_COMPRESSED_BYTES = 4096;
    // The loudest speech in 16 bits has about 7.6 bits a byte, since its high bytes crowd around zero.
    private static final double COMPRESSED_BITS = 7.85;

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
            oneChannel = format.withChannels(1);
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
    private final int[] byteCounts = new int[256];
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
    public void add(ByteBuffer bytes) {
        for (int at = bytes.position(); at < bytes.limit() && windowsLeft > 0; ) {
            int length = Math.min(bytes.limit() - at, window.remaining());
            window.put(bytes.slice(at, length));
            at += length;
            if (!window.hasRemaining()) {
                takeWindow();
                if (--windowsLeft % WINDOWS_A_JUDGEMENT == 0) {
                    judge();
                }
            }
        }
    }

    /** Tells whether it has had the bytes for a first judgement. */
    public boolean hasJudged() {
        return windowsLeft <= MOST_WINDOWS - WINDOWS_A_JUDGEMENT;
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
        for (int i = 0; i < window.position(); i++) {
            byteCounts[Byte.toUnsignedInt(window.get(i))]++;
        }
        window.clear();
    }

    private void judge() {
        cause().ifPresent(cause -> {
            warnings.accept(name + ": as " + given.format + " this is noise; " + cause);
            windowsLeft = 0;
            warned = true;
        });
    }

    private Optional<String> cause() {
        int bytes = IntStream.of(byteCounts).sum();
        // Any bytes read as floats are mostly out of range, and what is left of them can look smooth.
        Reading best = others.stream()
                .filter(other -> other.clipped <= MOST_CLIPPED * other.samples)
                .min(Comparator.comparingDouble(Reading::roughness))
                .orElse(given);
        if (isText(bytes)) {
            return Optional.of("it is text, such as JSON or Base64, so send the bare samples");
        } else if (given.samples >= LEAST_SAMPLES
                && given.roughness() > NOISY
                && TIMES_SMOOTHER * best.roughness() < given.roughness()) {
            return Optional.of("check its encoding and byte order, which may be " + best.format);
        }
        return isCompressed(bytes)
                ? Optional.of("it seems compressed, so leave out --raw, or give a service format=file or format=opus")
                : Optional.empty();
    }

    private boolean isText(int bytes) {
        int[] ofCharacters = IntStream.concat(IntStream.of('\t', '\n', '\r'), IntStream.rangeClosed(' ', '~'))
                .map(character -> byteCounts[character])
                .filter(count -> count > 0)
                .toArray();
        return bytes >= LEAST_TEXT_BYTES
                && ofCharacters.length >= LEAST_DISTINCT_CHARACTERS
                && IntStream.of(ofCharacters).sum() >= TEXT_SHARE * bytes;
    }

    private boolean isCompressed(int bytes) {
        double nats = IntStream.of(byteCounts)
                .filter(count -> count > 0)
                .mapToDouble(count -> Math.log((double) bytes / count) * count / bytes)
                .sum();
        return given.oneChannel.bytesPerFrame() == Short.BYTES
                && bytes >= LEAST_COMPRESSED_BYTES
                && nats / Math.log(2) > COMPRESSED_BITS;
    }
}
