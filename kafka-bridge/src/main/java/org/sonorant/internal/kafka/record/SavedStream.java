package org.sonorant.internal.kafka.record;

import java.io.IOException;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.model.ModelException;

/**
 * What the state topic holds for a key: where to go on, and what has been reported already.
 *
 * @param offset the record to go on with; the key's earlier ones are done
 * @param refusedThrough the last record that has a dead letter, which may lie beyond {@code offset}
 * @param format the stream's raw format; empty for a file, or without {@code progress}
 * @param progress how far into that record the stream got; empty if the record starts a stream
 */
public record SavedStream(long offset, long refusedThrough, String format, byte[] progress) {
    private static final FileFormat FORMAT = new FileFormat("KSTR", 1);

    /** Returns the state of a key whose next record, at this offset or later, starts a new stream. */
    public static SavedStream startingAt(long offset) {
        return new SavedStream(offset, -1, "", new byte[0]);
    }

    public static SavedStream decode(byte[] bytes, String topic) throws IOException {
        try {
            return FORMAT.decode(
                    topic, bytes, in -> new SavedStream(in.readLong(), in.readLong(), in.readString(), in.readBytes()));
        } catch (ModelException e) {
            String problem = e.reason() == ModelException.Reason.TOO_NEW
                    ? "a later release has saved streams there; upgrade Sonorant"
                    : "a record there is no saved stream; let only the service write to it, and use a new group";
            throw new IOException("topic " + topic + ": " + problem, e);
        }
    }

    public byte[] encode() {
        return FORMAT.encode(out -> {
            out.writeLong(offset);
            out.writeLong(refusedThrough);
            out.writeString(format);
            out.writeBytes(progress);
        });
    }

    public boolean hasProgress() {
        return progress.length > 0;
    }

    public SavedStream withRefusedThrough(long refused) {
        return new SavedStream(offset, refused, format, progress);
    }

    /** Returns the last record that this says anything about. Once that is committed, the state can be deleted. */
    public long lastOffset() {
        return Math.max(hasProgress() ? offset : offset - 1, refusedThrough);
    }
}
