package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.pipeline.StageWatch;

/**
 * Hands over a recording chunk by chunk, each when its last sample is due, or at once if that has passed. Silence
 * follows it, so that its last utterance ends as one on a microphone does and not by the end of the file.
 */
final class PacedSource implements AudioSource {
    static final String STAGE = "source";

    private final AudioSource recording;
    private final Schedule schedule;
    private final boolean paced;
    private final StageWatch watch;
    private final float[] chunk;
    private long silenceLeft;
    private boolean recordingEnded;
    private long samples;
    private int unread;

    PacedSource(AudioSource recording, Duration silence, Schedule schedule, boolean paced, StageWatch watch) {
        this.recording = recording.resampledTo(schedule.sampleRate());
        this.schedule = schedule;
        this.paced = paced;
        this.watch = watch;
        chunk = new float[schedule.chunkSamples()];
        silenceLeft = silence.toMillis() * schedule.sampleRate() / 1000;
    }

    @Override
    public int sampleRate() {
        return schedule.sampleRate();
    }

    @Override
    public boolean isLive() {
        return paced;
    }

    @Override
    public int read(float[] into, int offset, int length) throws IOException {
        if (unread == 0) {
            if (recordingEnded && silenceLeft <= 0) {
                return -1;
            }
            nextChunk();
        }
        int count = Math.min(length, unread);
        System.arraycopy(chunk, chunk.length - unread, into, offset, count);
        unread -= count;
        return count;
    }

    /** Returns how much it has handed over. */
    double seconds() {
        return (double) samples / sampleRate();
    }

    @Override
    public void close() throws IOException {
        recording.close();
    }

    private void nextChunk() throws IOException {
        long start = System.nanoTime();
        fillChunk();
        long work = System.nanoTime() - start;
        unread = chunk.length;
        samples += chunk.length;
        if (paced) {
            long due = schedule.spoken(seconds());
            waitUntil(due);
            watch.passed(STAGE, System.nanoTime() - due, work);
        }
    }

    private void fillChunk() throws IOException {
        int filled = 0;
        while (!recordingEnded && filled < chunk.length) {
            int count = recording.read(chunk, filled, chunk.length - filled);
            recordingEnded = count < 0;
            filled += Math.max(0, count);
        }
        Arrays.fill(chunk, filled, chunk.length, 0);
        silenceLeft -= chunk.length - filled;
    }

    private static void waitUntil(long due) throws InterruptedIOException {
        for (long wait; (wait = due - System.nanoTime()) > 0; ) {
            LockSupport.parkNanos(wait);
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("the replay was interrupted");
            }
        }
    }
}
