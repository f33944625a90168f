package org.sonorant.internal.server.session;

import java.time.Duration;
import java.util.function.Consumer;
import org.sonorant.internal.lanes.Heap;

/**
 * What clients may take of a server.
 *
 * @param streams how many sockets and uploads may be open at once
 * @param idle how long a client may send nothing, or read nothing
 */
public record Limits(int streams, long uploadBytes, Duration idle) {
    public static final int MEGABYTE = 1 << 20;
    public static final int MESSAGE_BYTES = MEGABYTE;
    /** How far a client may send ahead of its decoding. */
    public static final int BYTES_UNDECODED = 256 << 10;
    /** A small file can hold days of silence. */
    public static final Duration LONGEST_FILE = Duration.ofHours(12);

    public static final Limits DEFAULT = new Limits(64, 100L * MEGABYTE, Duration.ofSeconds(30));

    private static final int MOST_STREAMS = 100_000;

    public Limits {
        if (streams < 1 || streams > MOST_STREAMS) {
            throw new IllegalArgumentException("--max-streams must be from 1 to " + MOST_STREAMS);
        } else if (uploadBytes < 1) {
            throw new IllegalArgumentException("--max-upload must be at least 1");
        } else if (idle.toMillis() < 100 || idle.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("--idle-timeout must be from 0.1 seconds to a day");
        }
    }

    /** Returns these with no more streams than a heap holds, and says so if that is fewer. */
    Limits within(Heap heap, long streamBytes, Consumer<String> log) {
        long fit = Math.max(1, heap.spareBytes() / streamBytes);
        if (fit >= streams) {
            return this;
        }
        log.accept("a heap of " + heap.bytes() / MEGABYTE + " MB holds " + fit + " of the " + streams
                + " streams, so further ones will be refused; give Java " + heap.optionFor(streams * streamBytes)
                + ", or lower --max-streams");
        return new Limits((int) fit, uploadBytes, idle);
    }

    /** Returns how many of the streams may be files, so that they leave room for live ones. */
    public int files() {
        return Math.max(1, streams / 4);
    }

    public Refusal uploadTooLarge() {
        return new Refusal(
                Refusal.Kind.TOO_LARGE,
                "the file is larger than " + uploadBytes / MEGABYTE
                        + " MB; compress or split it, or start the server with a higher --max-upload");
    }
}
