package org.sonorant.internal.batch;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioSource;

/** Decodes one recording on the caller's thread. */
public final class Recording {
    private static final int LEAST_BLOCK_SAMPLES = 4096;

    private final Recognizer recognizer;
    private final String name;
    private long samples;

    public Recording(Recognizer recognizer, String name) {
        this.recognizer = recognizer;
        this.name = name;
    }

    /** Returns a recogniser's {@linkplain Recognizer#batchLength batch} in samples. */
    public static int batchSamples(Recognizer recognizer) {
        return (int)
                recognizer.batchLength().multipliedBy(recognizer.sampleRate()).toSeconds();
    }

    /** Reads the source to its end and closes it. If it fails, the words before that are delivered first. */
    public void decode(AudioSource source, RecognitionListener listener) throws IOException {
        try (AudioSource audio = source.resampledTo(recognizer.sampleRate());
                RecognitionStream stream = recognizer.newStream(name, listener)) {
            float[] block = new float[Math.max(LEAST_BLOCK_SAMPLES, batchSamples(recognizer))];
            for (int count; (count = audio.read(block, 0, block.length)) >= 0; ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException(name + ": interrupted before the end of the audio");
                }
                stream.accept(block, 0, count);
                samples += count;
            }
        }
    }

    /** Returns how much audio was decoded, also after a failure. */
    public double seconds() {
        return (double) samples / recognizer.sampleRate();
    }
}
