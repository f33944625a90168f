package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.Word;

/** Counts the bytes that a warm stream allocates, apart for the chunks that cause an event and for the rest. */
final class Allocation implements RecognitionListener {
    private static final int CHUNK_SAMPLES = LiveLoad.CHUNK_BYTES / Short.BYTES;
    private static final int WARMING_PASSES = 2;

    private final com.sun.management.ThreadMXBean threads =
            ManagementFactory.getPlatformMXBean(com.sun.management.ThreadMXBean.class);
    private long events;

    record Count(double bytesPerEvent, long otherBytes) {}

    static Count measure(Recognizer recognizer, Speech speech) throws IOException {
        float[] samples = new float[speech.samples().length / Short.BYTES];
        ByteBuffer bytes = ByteBuffer.wrap(speech.samples()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = bytes.getShort() / 0x1p15f;
        }
        Allocation count = new Allocation();
        try (RecognitionStream stream = recognizer.newStream("", count)) {
            for (int pass = 0; pass < WARMING_PASSES; pass++) {
                count.over(samples, stream);
            }
            return count.over(samples, stream);
        }
    }

    @Override
    public void onWord(Word word) {
        events++;
    }

    @Override
    public void onPartial(PartialResult result) {
        events++;
    }

    @Override
    public void onFinal(FinalResult result) {
        events++;
    }

    private Count over(float[] samples, RecognitionStream stream) {
        events = 0;
        long eventBytes = 0;
        long otherBytes = 0;
        for (int at = 0; at + CHUNK_SAMPLES <= samples.length; at += CHUNK_SAMPLES) {
            long eventsBefore = events;
            long before = threads.getCurrentThreadAllocatedBytes();
            stream.accept(samples, at, CHUNK_SAMPLES);
            long bytes = threads.getCurrentThreadAllocatedBytes() - before;
            eventBytes += events > eventsBefore ? bytes : 0;
            otherBytes += events > eventsBefore ? 0 : bytes;
        }
        return new Count((double) eventBytes / events, otherBytes);
    }
}
