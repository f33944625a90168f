package org.sonorant.internal.kafka.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.options.Timing;

/**
 * What a stream that has gone idle leaves for the next one of its key, in case the call was only on hold.
 *
 * @param heardMillis the timestamp of its last record
 * @param unfinishedBytes how much of a sample it had at its end
 */
public record Hold(Opening opening, long heardMillis, int unfinishedBytes) {
    public static final Duration LONGEST = Duration.ofHours(4);

    private static final FileFormat FORMAT = new FileFormat("KHLD", 1);

    /** Reads bytes that this process has made, or that have passed their state's checksum. */
    public static Hold decode(byte[] bytes) {
        try {
            return FORMAT.decode("saved stream", bytes, in -> new Hold(Opening.read(in), in.readLong(), in.readInt()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public byte[] encode() {
        return FORMAT.encode(out -> {
            opening.write(out);
            out.writeLong(heardMillis);
            out.writeInt(unfinishedBytes);
        });
    }

    /** Tells whether a record without headers would start the same stream anyway. */
    public boolean isPlain() {
        StreamOptions options = opening.options();
        return options.format().equals(StreamFormat.DEFAULT)
                && !options.isCustomised()
                && options.labels().equals(Labels.NONE)
                && options.timing().equals(Timing.NONE)
                && opening.kept().isEmpty()
                && unfinishedBytes == 0;
    }
}
