package org.sonorant.internal.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.BlockReader;

/**
 * Reads the channels of a source into a ring of blocks, and closes them at the end. It needs no model, so it can keep
 * what is said while one loads.
 */
public final class Capture implements AutoCloseable {
    private static final Duration FILE_BLOCK = Duration.ofMillis(250);
    private static final int FILE_BLOCKS = 32;
    // Blocks of a fixed 10 ms make the ring hold 20 seconds, however little each read returns.
    static final Duration LIVE_BLOCK = Duration.ofMillis(10);
    private static final int LIVE_BLOCKS = 2048;

    private final BlockReader reader;
    private final boolean live;
    private final Ring<Block.Split> ring;
    private final Failure failure = new Failure();
    private final AtomicBoolean sourceClosed = new AtomicBoolean();
    private final Thread thread;
    private volatile long lostUntil = -1;

    private Capture(List<AudioSource> channels, String name) {
        live = channels.get(0).isLive();
        reader = new BlockReader(channels, live ? LIVE_BLOCK : FILE_BLOCK, live);
        ring = new Ring<>(live ? LIVE_BLOCKS : FILE_BLOCKS);
        thread = new Thread(this::run, "sonorant-capture " + name);
        // Nothing can end a read of System.in, and that must not keep the JVM alive.
        thread.setDaemon(true);
    }

    /** Starts to read. {@code name} is for the thread. */
    public static Capture start(List<AudioSource> channels, String name) {
        Capture capture = new Capture(channels, name);
        capture.thread.start();
        return capture;
    }

    /** Ends the audio here, from any thread and without waiting for a read. What was read is still recognised. */
    @Override
    public void close() {
        ring.close();
        if (!thread.equals(Thread.currentThread()) && !sourceClosed.get()) {
            thread.interrupt();
        }
        closeSource();
    }

    Block.Layout layout() {
        return reader.layout();
    }

    boolean isLive() {
        return live;
    }

    Ring<Block.Split> ring() {
        return ring;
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
            for (Block.Split block; !ring.isClosed() && (block = reader.next()) != null; ) {
                send(block);
            }
        } catch (Throwable error) {
            // Closing breaks the read on purpose.
            if (!ring.isClosed()) {
                failure.record(error);
            }
        } finally {
            closeSource();
            ring.close();
        }
    }

    private void send(Block.Split block) {
        // A loss lasts until half the ring is free: one long gap spoils fewer words than many short ones.
        if (live && !ring.hasRoom(lostUntil == block.firstFrame() ? LIVE_BLOCKS / 2 : 1)) {
            lostUntil = block.endFrame();
        } else {
            ring.send(block.copy());
        }
    }

    private void closeSource() {
        if (!sourceClosed.getAndSet(true)) {
            try {
                reader.close();
            } catch (Throwable error) {
                failure.record(error);
            }
        }
    }
}
