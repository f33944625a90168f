package org.sonorant.internal.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.audio.RawFormat;

/** Decodes the sample in the background, or the first speaker's words would wait a second or two for the JIT. */
final class WarmUp implements RecognitionListener {
    private static final String SAMPLE = "/org/sonorant/internal/cli/kafka/hello.wav";
    private static final RawFormat SAMPLE_FORMAT = RawFormat.parse("s16le:16000:1");
    private static final int TIMES = 3;

    private WarmUp() {}

    static void start(Recognizer recognizer) {
        Thread thread = new Thread(() -> decode(recognizer), "sonorant-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    /** Nobody waits on a revision as on a partial. */
    @Override
    public void onPendingRevision(PendingRevision pending) {}

    private static void decode(Recognizer recognizer) {
        try (InputStream in = Objects.requireNonNull(WarmUp.class.getResourceAsStream(SAMPLE));
                RecognitionStream stream = recognizer.newStream("warm-up", SAMPLE_FORMAT, new WarmUp())) {
            // Its header is heard as a click, which does no harm.
            byte[] sample = in.readAllBytes();
            for (int time = 0; time < TIMES; time++) {
                stream.accept(sample, 0, sample.length);
                stream.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
