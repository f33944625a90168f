package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.stream.Engine;

/**
 * Decodes the sample in the background as a live stream would, and says from that how many a service can hold. The first
 * speaker's words would otherwise wait a second or two for the JIT.
 */
public final class WarmUp implements RecognitionListener {
    private static final String SAMPLE = "/org/sonorant/internal/cli/kafka/hello.wav";
    private static final RawFormat SAMPLE_FORMAT = RawFormat.s16le(16_000, 1);
    private static final int BYTES_A_SECOND = SAMPLE_FORMAT.sampleRate() * SAMPLE_FORMAT.bytesPerFrame();
    private static final int PACKET_BYTES = BYTES_A_SECOND / 50;
    private static final int TIMES = 8;
    // Other speech is harder than the sample, threads share the memory's bandwidth, and words are late on a full core.
    private static final double USABLE_SHARE = 0.7;

    private WarmUp() {}

    /** Takes how many streams the service admits, and on how many threads. */
    public static void start(Recognizer recognizer, int places, int threads, Consumer<String> log) {
        Thread thread = new Thread(
                () -> log.accept(
                        describe(places, Engine.of(recognizer).streamBytes(), threads, realTimeFactor(recognizer))),
                "sonorant-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** Nobody waits on a revision as on a partial. */
    @Override
    public void onPendingRevision(PendingRevision pending) {}

    private static String describe(int places, long streamBytes, int threads, double realTimeFactor) {
        int cores = Math.min(threads, Runtime.getRuntime().availableProcessors());
        return String.format(
                Locale.ROOT,
                "there is room for %d streams of %.1f MB; each takes %.0f%% of a core while it speaks, so about %d can"
                        + " speak at once",
                places,
                streamBytes / (double) (1 << 20),
                100 * realTimeFactor,
                Math.min(places, (int) (USABLE_SHARE * cores / realTimeFactor)));
    }

    /** Returns the CPU time for a second of the sample, at its least, as the first times wait for the JIT. */
    private static double realTimeFactor(Recognizer recognizer) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        try (InputStream in = Objects.requireNonNull(WarmUp.class.getResourceAsStream(SAMPLE));
                RecognitionStream stream = recognizer.newStream("warm-up", SAMPLE_FORMAT, new WarmUp())) {
            // Its header is heard as a click, which does no harm.
            byte[] sample = in.readAllBytes();
            long leastNanos = Long.MAX_VALUE;
            for (int time = 0; time < TIMES; time++) {
                long start = clock.getCurrentThreadCpuTime();
                for (int at = 0; at < sample.length; at += PACKET_BYTES) {
                    stream.accept(sample, at, Math.min(PACKET_BYTES, sample.length - at));
                }
                leastNanos = Math.min(leastNanos, clock.getCurrentThreadCpuTime() - start);
            }
            return leastNanos / 1e9 * BYTES_A_SECOND / sample.length;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
