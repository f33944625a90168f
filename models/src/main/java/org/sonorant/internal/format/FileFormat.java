package org.sonorant.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.DSYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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

    /** Returns the bytes of a whole file. */
    public byte[] encode(Consumer<BinaryWriter> body) {
        BinaryWriter out = new BinaryWriter();
        out.writeRaw(magic());
        out.writeInt(version);
        body.accept(out);
        out.writeInt(checksum(out.written()));
        return Arrays.copyOf(out.written().array(), out.written().limit());
    }

    public void write(Path file, Consumer<BinaryWriter> body) throws IOException {
        writeAtomically(file, encode(body));
    }

    /** Writes a file so that a crash leaves either the old content or the new. */
    public static void writeAtomically(Path file, byte[] content) throws IOException {
        Path unfinished = file.resolveSibling(file.getFileName() + ".part");
        Files.write(unfinished, content, CREATE, TRUNCATE_EXISTING, WRITE, DSYNC);
        Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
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
        return decode(file.toString(), Files.readAllBytes(file), body);
    }

    /**
     * Checks the envelope and parses the body.
     *
     * @param body throws {@link IllegalArgumentException} for content that makes no sense
     */
    public <T> T decode(String name, byte[] bytes, Function<BinaryReader, T> body) throws ModelException {
        if (!matches(bytes) || bytes.length < MAGIC_BYTES + 2 * Integer.BYTES) {
            throw damaged(name, "it does not start with Sonorant's header");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = bytes.length - Integer.BYTES;
        if (buffer.getInt(end) != checksum(ByteBuffer.wrap(bytes, 0, end))) {
            throw damaged(name, "its checksum does not match");
        }
        int found = buffer.limit(end).position(MAGIC_BYTES).getInt();
        checkVersion(name, found);
        try {
            T value = body.apply(new BinaryReader(buffer, found));
            if (buffer.hasRemaining()) {
                throw damaged(name, "it has bytes after its content");
            }
            return value;
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw damaged(name, "its content is incomplete");
        } catch (IllegalArgumentException e) {
            throw damaged(name, String.valueOf(e.getMessage()));
        }
    }

    public static ModelException damaged(String name, String cause) {
        return new ModelException(
                Reason.DAMAGED, name + ": the model is damaged (" + cause + "); copy it again or rebuild it");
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

    private static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
