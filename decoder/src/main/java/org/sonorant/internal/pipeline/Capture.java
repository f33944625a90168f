package org.sonorant.internal.pipeline;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sonorant.audio.AudioSource;

/**
 * Reads a source into the ring of samples, and closes it at the end. It needs no model, so it can keep what is said
 * while one loads.
 */
public final class Capture {
    private static final int FILE_BLOCK_SAMPLES = 4096;
    private static final int FILE_BLOCKS = 16;
    // Blocks of a fixed 10 ms make the ring hold 20 seconds, however little each read returns.
    private static final int LIVE_BLOCKS_PER_SECOND = 100;
    private static final int LIVE_BLOCKS = 2048;

    /** Samples at the source's rate. A start beyond the end of the block before reveals a loss. */
    static final class Block {
        private static final float[] NO_BUFFER = {};

        float[] samples = NO_BUFFER;
        long start;
        int length;

        /** A live stream's ring is long and nearly always empty, so its blocks hand a few buffers on. */
        void takeBufferOf(Block spent, int capacity) {
            if (samples.length == 0) {
                float[] buffer = spent.samples;
                spent.samples = NO_BUFFER;
                samples = buffer.length == 0 ? new float[capacity] : buffer;
            }
        }
    }

    private final AudioSource source;
    private final int sampleRate;
    private final boolean live;
    private final float[] block;
    private final Ring<Block> ring;
    private final Failure failure = new Failure();
    private final AtomicBoolean sourceClosed = new AtomicBoolean();
    private final StageWatch watch;
    private final Thread thread;
    private int filled;
    private long position;
    private volatile long lostUntil = -1;

    private Capture(AudioSource source, String name, StageWatch watch) {
        this.watch = watch;
        this.source = source;
        sampleRate = source.sampleRate();
        live = source.isLive();
        int blockSamples = live ? Math.max(1, sampleRate / LIVE_BLOCKS_PER_SECOND) : FILE_BLOCK_SAMPLES;
        block = new float[blockSamples];
        ring = new Ring<>(live ? LIVE_BLOCKS : FILE_BLOCKS, Block::new, StageWatch.FRONT_END, watch);
        thread = new Thread(this::run, "sonorant-capture " + name);
        // Nothing can end a read of System.in, and that must not keep the JVM alive.
        thread.setDaemon(true);
    }

    /** Starts to read. {@code name} is for the thread. */
    public static Capture start(AudioSource source, String name) {
        return start(source, name, StageWatch.NONE);
    }

    /** Starts to read for a pipeline whose stages are timed. */
    public static Capture start(AudioSource source, String name, StageWatch watch) {
        Capture capture = new Capture(source, name, watch);
        capture.thread.start();
        return capture;
    }

    /** Ends the audio here, from any thread and without waiting for a read. What was read is still recognised. */
    public void stop() {
        ring.close();
        if (!thread.equals(Thread.currentThread()) && !sourceClosed.get()) {
            thread.interrupt();
        }
        closeSource();
    }

    int sampleRate() {
        return sampleRate;
    }

    boolean isLive() {
        return live;
    }

    int blockSamples() {
        return block.length;
    }

    Ring<Block> ring() {
        return ring;
    }

    StageWatch watch() {
        return watch;
    }

    Failure failure() {
        return failure;
    }

    Thread thread() {
        return thread;
    }

    /** Returns the position at which the latest loss ends. No block reveals a loss at the very end. */
    long lostUntil() {
        return lostUntil;
    }

    private void run() {
        try {
            readAll();
        } catch (Throwable error) {
            // A stop breaks the read on purpose.
            if (!ring.isClosed()) {
                failure.record(error);
            }
        } finally {
            closeSource();
            ring.close();
        }
    }

    private void readAll() throws IOException {
        try {
            for (int count; !ring.isClosed() && (count = source.read(block, filled, block.length - filled)) >= 0; ) {
                filled += count;
                if (!live || filled == block.length) {
                    send();
                }
            }
        } finally {
            send();
        }
    }

    private void send() {
        int length = filled;
        if (length == 0) {
            return;
        }
        filled = 0;
        // A loss lasts until half the ring is free: one long gap spoils fewer words than many short ones.
        if (live && !ring.hasRoom(lostUntil == position ? LIVE_BLOCKS / 2 : 1)) {
            lostUntil = position + length;
        } else {
            Block slot = ring.claim();
            slot.takeBufferOf(ring.recycle(), block.length);
            System.arraycopy(block, 0, slot.samples, 0, length);
            slot.start = position;
            slot.length = length;
            ring.publish();
        }
        position += length;
    }

    private void closeSource() {
        if (!sourceClosed.getAndSet(true)) {
            try {
                source.close();
            } catch (Throwable error) {
                failure.record(error);
            }
        }
    }
}
