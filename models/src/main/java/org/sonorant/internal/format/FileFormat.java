package org.sonorant.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.sonorant.model.ModelException;
import org.sonorant.model.ModelException.Reason;

/**
 * One kind of binary file: {@code SNRT}, four letters for the kind, the version, the body, and a CRC-32C of all that.
 * The envelope never changes, so the checksum is tested first and a flipped version bit reads as damage.
 *
 * @param kind four ASCII letters
 * @param version the version that is written; every version from 1 up to it is read
 */
public record FileFormat(String kind, int version) {
    private static final int OLDEST_VERSION = 1;
    private static final int MAGIC_BYTES = 8;
    private static final int WINDOW_BYTES = 1 << 18;

    /** A file's bytes, which are read twice. */
    private interface Content {
        ReadableByteChannel from(int offset) throws IOException;
    }

    /** Opens the same bytes each time. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** Returns the bytes of a whole file. */
    public byte[] encode(Consumer<BinaryWriter> body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writeTo(bytes, body);
        return bytes.toByteArray();
    }

    public void write(Path file, Consumer<BinaryWriter> body) throws IOException {
        AtomicFile.write(file, true, out -> writeTo(out, body));
    }

    /** Writes a file that can be made again, without waiting for the disk. */
    void writeCache(Path file, Consumer<BinaryWriter> body) throws IOException {
        AtomicFile.write(file, false, out -> writeTo(out, body));
    }

    /** Tells whether bytes start as a file of this kind does. */
    public boolean matches(byte[] bytes) {
        return bytes.length >= MAGIC_BYTES && Arrays.equals(bytes, 0, MAGIC_BYTES, magic(), 0, MAGIC_BYTES);
    }

    /** Reads a file that can be made again: nothing if it is missing, damaged or of another version. */
    public <T> Optional<T> readIfSound(Path file, Function<BinaryReader, T> body) throws IOException {
        try {
            return Optional.of(read(file, body));
        } catch (NoSuchFileException | ModelException e) {
            return Optional.empty();
        }
    }

    public <T> T read(Path file, Function<BinaryReader, T> body) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return parse(file.toString(), channel::position, channel.size(), body);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Reads a file that has no path. A large one is read more than once, so that it is never in memory as a whole. */
    public <T> T read(String name, Opener file, Function<BinaryReader, T> body) throws IOException {
        long size;
        try (InputStream in = file.open()) {
            byte[] start = in.readNBytes(WINDOW_BYTES);
            size = start.length + in.transferTo(OutputStream.nullOutputStream());
            if (size == start.length) {
                return decode(name, start, body);
            }
        }
        try (InputStream envelope = file.open();
                InputStream content = file.open()) {
            content.skipNBytes(MAGIC_BYTES);
            return parse(name, offset -> Channels.newChannel(offset == 0 ? envelope : content), size, body);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Checks the envelope and parses the body.
     *
     * @param body throws {@link IllegalArgumentException} for content that makes no sense
     */
    public <T> T decode(String name, byte[] bytes, Function<BinaryReader, T> body) throws IOException {
        return parse(
                name,
                offset -> Channels.newChannel(new ByteArrayInputStream(bytes, offset, bytes.length - offset)),
                bytes.length,
                body);
    }

    public static ModelException damaged(String name, String cause) {
        return new ModelException(
                Reason.DAMAGED, name + ": the model is damaged (" + cause + "); copy it again or rebuild it");
    }

    private void writeTo(OutputStream sink, Consumer<BinaryWriter> body) {
        BinaryWriter out = new BinaryWriter(sink);
        out.writeRaw(magic());
        out.writeInt(version);
        body.accept(out);
        out.finish();
    }

    private <T> T parse(String name, Content content, long size, Function<BinaryReader, T> body) throws IOException {
        ByteBuffer window =
                ByteBuffer.allocate((int) Math.min(WINDOW_BYTES, size)).order(ByteOrder.LITTLE_ENDIAN);
        try {
            checkEnvelope(name, content.from(0), size, window);
            BinaryReader in = new BinaryReader(content.from(MAGIC_BYTES), size - MAGIC_BYTES - Integer.BYTES, window);
            checkVersion(name, in.version());
            T value = body.apply(in);
            if (in.remaining() > 0) {
                throw damaged(name, "it has bytes after its content");
            }
            return value;
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged(name, "its content is incomplete");
        } catch (IllegalArgumentException e) {
            throw damaged(name, String.valueOf(e.getMessage()));
        }
    }

    private void checkEnvelope(String name, ReadableByteChannel in, long size, ByteBuffer window) throws IOException {
        if (size < MAGIC_BYTES + 2 * Integer.BYTES
                || !matches(next(in, MAGIC_BYTES, window).array())) {
            throw damaged(name, "it does not start with Sonorant's header");
        }
        CRC32C checksum = new CRC32C();
        checksum.update(window);
        for (long left = size - MAGIC_BYTES - Integer.BYTES; left > 0; left -= window.limit()) {
            checksum.update(next(in, (int) Math.min(left, window.capacity()), window));
        }
        if (next(in, Integer.BYTES, window).getInt() != (int) checksum.getValue()) {
            throw damaged(name, "its checksum does not match");
        }
    }

    private static ByteBuffer next(ReadableByteChannel in, int bytes, ByteBuffer window) throws IOException {
        window.clear().limit(bytes);
        while (window.hasRemaining()) {
            if (in.read(window) < 0) {
                throw new BufferUnderflowException();
            }
        }
        return window.flip();
    }

    private void checkVersion(String name, int found) throws ModelException {
        if (found > version) {
            throw new ModelException(
                    Reason.TOO_NEW,
                    name + ": format version " + found + " is too new for this release, which reads up to " + version
                            + "; upgrade Sonorant");
        }
        if (found < OLDEST_VERSION) {
            throw new ModelException(
                    Reason.TOO_OLD,
                    name + ": format version " + found + " is too old for this release, which reads from "
                            + OLDEST_VERSION + "; train the model again");
        }
    }

    private byte[] magic() {
        return ("SNRT" + kind).getBytes(US_ASCII);
    }
}
