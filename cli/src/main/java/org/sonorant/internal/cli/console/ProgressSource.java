package org.sonorant.internal.cli.console;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.sonorant.audio.AudioSource;

/** Passes a recording on, and says now and then how far it has come. A short one is done before the first time. */
final class ProgressSource implements AudioSource {
    private static final long FIRST_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long EVERY_NANOS = Duration.ofMillis(500).toNanos();

    private final AudioSource source;
    private final String name;
    private final Consumer<String> status;
    private final LongSupplier clock;
    private long dueNanos;
    private long samples;

    /** Gives {@code status} a line each time, and an empty one at the end. */
    ProgressSource(AudioSource source, String name, Consumer<String> status, LongSupplier clock) {
        this.source = source;
        this.name = name;
        this.status = status;
        this.clock = clock;
        dueNanos = clock.getAsLong() + FIRST_NANOS;
    }

    @Override
    public int sampleRate() {
        return source.sampleRate();
    }

    @Override
    public OptionalDouble declaredSeconds() {
        return source.declaredSeconds();
    }

    @Override
    public int read(float[] into, int offset, int length) throws IOException {
        int count = source.read(into, offset, length);
        samples += Math.max(0, count);
        if (clock.getAsLong() - dueNanos >= 0) {
            dueNanos = clock.getAsLong() + EVERY_NANOS;
            Duration done = Duration.ofSeconds(samples / sampleRate());
            status.accept(String.format(
                    Locale.ROOT,
                    "%d:%02d:%02d of %s",
                    done.toHours(),
                    done.toMinutesPart(),
                    done.toSecondsPart(),
                    name));
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        status.accept("");
        source.close();
    }
}
