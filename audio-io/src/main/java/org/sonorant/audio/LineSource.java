package org.sonorant.audio;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import javax.sound.sampled.TargetDataLine;

/**
 * Reads a running Java Sound line. It asks only for what the line says it holds, because the line's own wait swallows
 * interrupts and never ends on a device that has gone quiet.
 */
final class LineSource extends MixedSource {
    private static final int BLOCKS_PER_SECOND = 50;
    private static final long POLL_NANOS = Duration.ofMillis(5).toNanos();

    /** Three seconds, which a Bluetooth headset may take to start. A count, as a clock would run on during a suspend. */
    private static final int POLLS_BEFORE_GIVING_UP = 600;

    private static final int POLLS_BEFORE_RESTART = 150;
    private static final int SECONDS_OF_ZEROS = 3;

    private final TargetDataLine line;
    private final RawFormat format;
    private final String name;
    private final ByteBuffer bytes;
    private final float[] frame;
    private final OverflowMeter overflow;
    private long silenceOwed;
    private int zerosUntilWarning;
    private volatile boolean closed;

    LineSource(TargetDataLine line, RawFormat format, String name, LongSupplier nanoClock) {
        super(format.sampleRate(), format.sampleRate() / BLOCKS_PER_SECOND, new Downmix(name, AudioOptions.defaults()));
        downmix.startAt(format.sampleRate(), format.channels());
        this.frame = new float[format.channels()];
        this.line = line;
        this.format = format;
        this.name = name;
        this.bytes = ByteBuffer.allocate(format.sampleRate() / BLOCKS_PER_SECOND * format.bytesPerFrame());
        this.zerosUntilWarning = SECONDS_OF_ZEROS * format.sampleRate();
        this.overflow = new OverflowMeter(format.sampleRate(), nanoClock);
    }

    @Override
    public boolean isLive() {
        return true;
    }

    long lostSamples() {
        return overflow.totalLost();
    }

    @Override
    int nextBlock(float[] block) throws IOException {
        for (int polls = 0; !closed; polls++) {
            int count = silenceOwed > 0 ? paySilence(block) : readWaiting(block);
            if (count > 0) {
                return count;
            }
            if (polls == POLLS_BEFORE_GIVING_UP) {
                throw new AudioException(
                        name, "the microphone has stopped delivering sound", "plug it in again or choose another");
            }
            // After a suspend, ALSA's line holds nothing until it is restarted. A flush does that, and can't hang as a
            // read can.
            if (samplesMade() > 0 && polls % POLLS_BEFORE_RESTART == POLLS_BEFORE_RESTART - 1) {
                line.flush();
            }
            pause();
        }
        return END;
    }

    private int readWaiting(float[] block) {
        int frameSize = format.bytesPerFrame();
        int waiting = line.available();
        if (waiting < frameSize) {
            silenceOwed = overflow.lostBeforeCatchingUp(samplesMade());
            return 0;
        }
        if (waiting >= line.getBufferSize()) {
            overflow.noteFullBuffer();
        }
        int count = line.read(bytes.array(), 0, Math.min(waiting / frameSize, blockSize()) * frameSize) / frameSize;
        for (int i = 0; i < count; i++) {
            format.decodeFrame(bytes, i, frame);
            downmix.put(frame, block, i);
        }
        watchForZeros(block, count);
        return count;
    }

    /** Noise gates give zeros in every pause, so only a device that has never given anything else is in doubt. */
    private void watchForZeros(float[] block, int count) {
        for (int i = 0; i < count * downmix.width() && zerosUntilWarning > 0; i++) {
            if (block[i] != 0) {
                zerosUntilWarning = 0;
            } else if (i % downmix.width() == 0 && --zerosUntilWarning == 0) {
                warn(name + ": the microphone gives only zeros; unmute it, or allow this program to use it");
            }
        }
    }

    private int paySilence(float[] block) {
        int count = silence(block, silenceOwed);
        silenceOwed -= count;
        return count;
    }

    private void pause() throws InterruptedIOException {
        LockSupport.parkNanos(POLL_NANOS);
        if (Thread.currentThread().isInterrupted() && !closed) {
            throw new InterruptedIOException(name + ": interrupted while waiting for sound; open it again to go on");
        }
    }

    @Override
    public void close() {
        closed = true;
        line.close();
    }
}
