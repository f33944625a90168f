package org.sonorant.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The contents of a model's files in the cache, each named by its checksum. */
record Blobs(Path folder, Path locks, HubClient hub, DownloadProgress progress) {
    private static final int BLOCK_BYTES = 1 << 16;
    // A file's lock keeps out only other processes.
    private static final Object THIS_PROCESS = new Object();

    /** Returns a file's content, which is downloaded unless it is there and sound. A later call goes on where one broke off. */
    Path fetch(HubClient.Remote remote) throws IOException {
        Files.createDirectories(folder);
        Files.createDirectories(locks);
        Path blob = folder.resolve(remote.etag());
        synchronized (THIS_PROCESS) {
            try (FileChannel lock = FileChannel.open(
                    locks.resolve(remote.etag() + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                if (lock.tryLock() == null) {
                    progress.reached(remote.file(), 0, remote.bytes());
                    lock.lock();
                }
                if (!Files.exists(blob) || !isSound(blob, remote.etag())) {
                    download(remote, blob);
                }
            }
        }
        return blob;
    }

    /** Checks a file against an ETag, which is Git's SHA-1, or the SHA-256 of a large file. Any other passes. */
    static boolean isSound(Path file, String etag) throws IOException {
        boolean git = etag.matches("\\p{XDigit}{40}");
        return !(git || etag.matches("\\p{XDigit}{64}")) || checksum(file, git).equalsIgnoreCase(etag);
    }

    static String checksum(Path file, boolean git) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest digest = MessageDigest.getInstance(git ? "SHA-1" : "SHA-256");
            if (git) {
                digest.update(("blob " + Files.size(file) + "\0").getBytes(UTF_8));
            }
            byte[] block = new byte[BLOCK_BYTES];
            for (int count; (count = in.read(block)) >= 0; ) {
                digest.update(block, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has both", e);
        }
    }

    private void download(HubClient.Remote remote, Path blob) throws IOException {
        // Python's locks are of another kind, so its downloads must not share this file.
        Path part = folder.resolve(remote.etag() + ".sonorant.incomplete");
        try (FileChannel out = FileChannel.open(part, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Retries.run(hub, out::size, () -> {
                if (out.size() != remote.bytes()) {
                    copyRest(remote, out, part);
                }
                if (!isSound(part, remote.etag())) {
                    out.truncate(0);
                    throw new IOException(remote.file() + " came with a wrong checksum");
                }
                out.force(false);
                return part;
            });
        }
        Files.move(part, blob, StandardCopyOption.ATOMIC_MOVE);
    }

    private void copyRest(HubClient.Remote remote, FileChannel out, Path part) throws IOException {
        long from = out.size() < remote.bytes() ? out.size() : 0;
        HttpURLConnection answer = hub.get(remote, from);
        try (InputStream in = answer.getInputStream()) {
            long done = answer.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? from : 0;
            out.truncate(done).position(done);
            byte[] block = new byte[BLOCK_BYTES];
            for (int count; (count = in.read(block)) >= 0; ) {
                write(ByteBuffer.wrap(block, 0, count), out, part);
                progress.reached(remote.file(), out.position(), remote.bytes());
            }
        } finally {
            answer.disconnect();
        }
        if (remote.bytes() >= 0 && out.size() != remote.bytes()) {
            throw new IOException(remote.file() + " ended after " + out.size() + " of " + remote.bytes() + " bytes");
        }
    }

    private static void write(ByteBuffer bytes, FileChannel out, Path part) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
        } catch (IOException e) {
            throw new HubClient.Refusal(
                    part + ": can't be written (" + e.getMessage() + "); make room, or set HF_HOME to another disk");
        }
    }
}
