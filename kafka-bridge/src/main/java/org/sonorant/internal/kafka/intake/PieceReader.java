package org.sonorant.internal.kafka.intake;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.call.Block;

/**
 * Runs a file's reader, which pulls its bytes, on pieces that are pushed. The reader has a thread as its coroutine: that
 * runs only while the caller waits, and is suspended in the middle of a read when the pieces run out. So a file of any
 * length needs the memory of one piece.
 */
final class PieceReader implements AutoCloseable {
    /** Reads one block, or returns null at the end. */
    interface Reading {
        @Nullable
        Block next(InputStream file) throws IOException;
    }

    // Handing these over also makes each thread's writes visible to the other.
    private final Semaphore readersTurn = new Semaphore(0);
    private final Semaphore callersTurn = new Semaphore(0);
    private @Nullable Thread thread;
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private boolean ended;
    private boolean finished;
    private @Nullable Block block;
    private @Nullable Throwable failure;

    /** Takes a piece, once {@link #advance} has returned null. */
    void add(byte[] bytes) {
        piece = ByteBuffer.wrap(bytes);
    }

    void end() {
        ended = true;
    }

    /** Returns the next block, or null if that takes another piece or the file is over. */
    @Nullable
    Block advance(Reading reading) throws IOException {
        if (finished) {
            return null;
        } else if (thread == null) {
            thread = new Thread(() -> run(reading), "sonorant-pieces");
            thread.setDaemon(true);
            thread.start();
        }
        block = null;
        readersTurn.release();
        callersTurn.acquireUninterruptibly();
        if (failure instanceof IOException damage) {
            throw damage;
        } else if (failure != null) {
            throw new IllegalStateException("a file's reader has failed", failure);
        }
        return block;
    }

    @Override
    public void close() {
        if (thread != null) {
            thread.interrupt();
        }
    }

    private void run(Reading reading) {
        try {
            readersTurn.acquire();
            InputStream file = new Pieces();
            while ((block = reading.next(file)) != null) {
                suspend();
            }
        } catch (Throwable e) {
            failure = e;
        }
        finished = true;
        callersTurn.release();
    }

    private void suspend() throws InterruptedIOException {
        callersTurn.release();
        try {
            readersTurn.acquire();
        } catch (InterruptedException e) {
            // A reader that reads on after a failure must fail again.
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private final class Pieces extends InputStream {
        @Override
        public int read() throws IOException {
            return hasMore() ? Byte.toUnsignedInt(piece.get()) : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (length > 0 && !hasMore()) {
                return -1;
            }
            int count = Math.min(length, piece.remaining());
            piece.get(into, offset, count);
            return count;
        }

        private boolean hasMore() throws InterruptedIOException {
            while (!piece.hasRemaining() && !ended) {
                suspend();
            }
            return piece.hasRemaining();
        }
    }
}
