package org.sonorant.internal.kafka.record;

import java.io.IOException;
import java.util.function.Function;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.model.ModelException;

/**
 * What the state topic holds for a key: where to go on, and what has been reported already.
 *
 * @param offset the record to go on with; the key's earlier ones are done
 * @param refusedThrough the last record that has a dead letter, which may lie beyond {@code offset}
 * @param format the stream's format; empty without {@code progress}, and in the first version also for a file
 * @param progress what {@link Progress} reads; empty if the record starts a stream
 * @param hold what {@link Hold} reads; empty unless the key's last stream has gone idle
 * @param version tells how to read that
 */
public record SavedStream(long offset, long refusedThrough, String format, byte[] progress, byte[] hold, int version) {
    static final int VERSION = 3;
    private static final int FIRST_WITH_HOLD = 3;
    private static final String KIND = "KSTR";

    /** Returns the state of a key whose next record, at this offset or later, starts a new stream. */
    public static SavedStream startingAt(long offset) {
        return new SavedStream(offset, -1, "", new byte[0], new byte[0], VERSION);
    }

    public static SavedStream decode(byte[] bytes, String topic) throws IOException {
        return decodeState(
                new FileFormat(KIND, VERSION),
                bytes,
                topic,
                in -> new SavedStream(
                        in.readLong(),
                        in.readLong(),
                        in.readString(),
                        in.readBytes(),
                        in.version() < FIRST_WITH_HOLD ? new byte[0] : in.readBytes(),
                        in.version()));
    }

    /** Reads any record of the state topic, with errors that speak of that and not of a model. */
    static <T> T decodeState(FileFormat format, byte[] bytes, String topic, Function<BinaryReader, T> body)
            throws IOException {
        try {
            return format.decode(topic, bytes, body);
        } catch (ModelException e) {
            String problem = e.reason() == ModelException.Reason.TOO_NEW
                    ? "a later release has saved streams there; upgrade Sonorant"
                    : "a record there is no saved stream; let only the service write to it, and use a new group";
            throw new IOException("topic " + topic + ": " + problem, e);
        }
    }

    public byte[] encode() {
        return new FileFormat(KIND, version).encode(out -> {
            out.writeLong(offset);
            out.writeLong(refusedThrough);
            out.writeString(format);
            out.writeBytes(progress);
            if (version >= FIRST_WITH_HOLD) {
                out.writeBytes(hold);
            }
        });
    }

    public SavedStream withHold(byte[] encoded) {
        return new SavedStream(offset, refusedThrough, format, progress, encoded, version);
    }

    public boolean hasProgress() {
        return progress.length > 0;
    }

    /** Returns the last record that this says anything about. Once that is committed, only a hold keeps the state. */
    public long lastOffset() {
        return Math.max(hasProgress() ? offset : offset - 1, refusedThrough);
    }
}
