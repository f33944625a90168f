package org.sonorant.internal.server.session;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.sonorant.audio.Probe;

/** A client's file, in a private temporary folder that is deleted with its session. The client's name for it is never used. */
public final class Upload {
    private static final String PREFIX = "sonorant-upload-";
    private static final String LOCK = "lock";
    // Opus at its most thrifty takes three times this, so a recording may be sent as it is made.
    private static final int LEAST_BYTES_A_SECOND = 250;
    // A browser records sound at 128 kbit/s, and an upload is faster.
    private static final int MOST_RECORDED_BYTES_A_SECOND = 64_000;
    // Closing any channel of a file frees the whole process's lock on it, so its own are never opened again.
    private static final Set<Path> OF_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Limits limits;
    private final Path folder;
    private final long startNanos = System.nanoTime();
    private volatile long bytes;
    private volatile boolean isGrowing;
    private volatile Optional<Refusal> breakOff = Optional.empty();
    private long checkedNanos = System.nanoTime();
    private long checkedBytes;

    public Upload(Session session) throws IOException {
        limits = session.sessions.limits();
        Path made = Files.createTempDirectory(PREFIX);
        OF_THIS_PROCESS.add(made);
        session.own(() -> delete(made));
        folder = made;
        // The system frees the lock of a process that is killed. It is named only once it is held.
        Path unnamed = Files.createFile(file());
        session.own(FileChannel.open(unnamed, StandardOpenOption.WRITE)).lock();
        Files.move(unnamed, folder.resolve(LOCK));
        Files.createFile(file());
    }

    /** Deletes the uploads of servers that were killed. */
    static void removeAbandoned() {
        try (DirectoryStream<Path> folders =
                Files.newDirectoryStream(Path.of(System.getProperty("java.io.tmpdir")), PREFIX + "*")) {
            folders.forEach(Upload::removeIfAbandoned);
        } catch (IOException ignored) {
            // The first upload reports a temporary folder that can't be used.
        }
    }

    public Path folder() {
        return folder;
    }

    public Path file() {
        return folder.resolve("audio");
    }

    public void append(byte[] piece) throws IOException {
        isGrowing = breakOff.isEmpty();
        if (bytes + piece.length > limits.uploadBytes()) {
            throw limits.uploadTooLarge();
        }
        Files.write(file(), piece, StandardOpenOption.APPEND);
        synchronized (this) {
            bytes += piece.length;
            notifyAll();
        }
    }

    /** Says that no piece follows, and why if that is an error. */
    public synchronized void end(Optional<Refusal> cause) {
        breakOff = cause;
        isGrowing = false;
        notifyAll();
    }

    /** Tells whether its pieces come as slowly as a browser records them, in a format that can be decoded meanwhile. */
    public boolean isBeingRecorded() throws IOException {
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        if (seconds < 1 || bytes > MOST_RECORDED_BYTES_A_SECOND * seconds) {
            return false;
        }
        try (InputStream start = Files.newInputStream(file())) {
            return Probe.of(start.readNBytes(Long.BYTES))
                    .filter(Probe::isStreamable)
                    .isPresent();
        }
    }

    boolean isGrowing() {
        return isGrowing;
    }

    Optional<Refusal> breakOff() {
        return breakOff;
    }

    /** Returns its bytes, whose reads wait for the pieces that are yet to come. */
    InputStream follow() throws IOException {
        return new FilterInputStream(Files.newInputStream(file())) {
            private long position;

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                awaitBeyond(position);
                int count = super.read(into, offset, length);
                position += Math.max(0, count);
                return count;
            }

            @Override
            public void close() throws IOException {
                end(breakOff);
                super.close();
            }
        };
    }

    private synchronized void awaitBeyond(long position) throws InterruptedIOException {
        try {
            while (isGrowing && bytes <= position) {
                wait(limits.idle().toMillis());
                requireProgress(bytes);
            }
        } catch (Refusal stalled) {
            end(Optional.of(stalled));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a piece");
        }
    }

    /** Takes, now and then, how much the client has sent. One that trickles would hold its place for ever. */
    public synchronized void requireProgress(long receivedBytes) throws Refusal {
        long nanos = System.nanoTime() - checkedNanos;
        if (nanos >= limits.idle().toNanos()) {
            if (receivedBytes - checkedBytes < LEAST_BYTES_A_SECOND * nanos / 1e9) {
                throw new Refusal(Refusal.Kind.IDLE, "the upload has stalled; send it again");
            }
            checkedNanos += nanos;
            checkedBytes = receivedBytes;
        }
    }

    private static void removeIfAbandoned(Path folder) {
        if (OF_THIS_PROCESS.contains(folder) || !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try {
            try (FileChannel lock =
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                if (lock.tryLock() == null) {
                    return;
                }
            }
            delete(folder);
        } catch (IOException ignored) {
            // It is another user's, or is just being made or deleted.
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.deleteIfExists(file);
            }
        }
        Files.delete(folder);
        OF_THIS_PROCESS.remove(folder);
    }
}
