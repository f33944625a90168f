package org.sonorant.internal.kafka.service;

import java.util.function.LongFunction;
import org.sonorant.internal.lanes.Heap;
import org.sonorant.internal.lanes.Workers;

/** Limits the open streams to the number that the operator has set, and to what the heap holds. Any thread may use it. */
final class Places {
    private static final int MEGABYTE = 1 << 20;
    private static final long CUSTOM_RECOGNIZER_BYTES = 2 * MEGABYTE;
    // The clients' buffers, and one fetch.
    private static final long CLIENT_BYTES = 8 * MEGABYTE;
    private static final int BUFFERS_SHARE = 4;

    private final int maxStreams;
    private final long channelBytes;
    private final long streamBytes;
    private final long bufferBytes;
    private int streams;
    private long takenBytes;

    /**
     * Divides a heap, and says so if that lowers a limit.
     *
     * @param modelBytes what the model takes for each channel
     * @param measure is told how much would be ample
     */
    Places(ServiceSettings settings, long modelBytes, boolean refines, LongFunction<Heap> measure, QuietLog log) {
        maxStreams = settings.maxStreams();
        channelBytes = modelBytes;
        long fixed = CLIENT_BYTES + settings.lanes() * (MEGABYTE + (refines ? Workers.REVISER_BYTES : 0));
        long wanted = maxStreams * channelBytes + settings.maxBufferedBytes();
        Heap heap = measure.apply(2 * wanted + fixed);
        long spare = heap.spareBytes() - fixed;
        bufferBytes = Math.min(
                settings.maxBufferedBytes(),
                Math.max(MEGABYTE, Math.max(spare / BUFFERS_SHARE, spare - maxStreams * channelBytes)));
        streamBytes = Math.max(channelBytes, spare - bufferBytes);
        if (wanted > spare) {
            log.say("a heap of " + heap.bytes() / MEGABYTE + " MB holds " + most() + " of the " + maxStreams
                    + " streams, and " + bufferBytes / MEGABYTE + " MB of waiting audio, so further ones will wait;"
                    + " give Java " + heap.optionFor(fixed + wanted) + ", or lower the limits");
        }
    }

    /** Returns what a stream may take that decodes so many channels, perhaps with a recogniser of its own. */
    long bytesOf(int channels, boolean isCustomised) {
        return channels * channelBytes + (isCustomised ? CUSTOM_RECOGNIZER_BYTES : 0);
    }

    synchronized void take(long bytes) {
        streams++;
        takenBytes += bytes;
    }

    synchronized void giveBack(long bytes) {
        streams--;
        takenBytes -= bytes;
    }

    synchronized int open() {
        return streams;
    }

    /** Returns how many plain streams fit in all. */
    int most() {
        return (int) Math.min(maxStreams, streamBytes / channelBytes);
    }

    /** Returns how many more plain streams fit. */
    synchronized int free() {
        return (int) Math.max(0, Math.min(maxStreams - streams, (streamBytes - takenBytes) / channelBytes));
    }

    long maxBufferedBytes() {
        return bufferBytes;
    }

    /** Returns the log's line for streams that find no place. */
    synchronized String whyFull() {
        return streams >= maxStreams
                ? "streams are waiting, as " + streams + " are open; raise the limit or start another instance"
                : "streams are waiting, as " + streams + " fill the heap; raise it or start another instance";
    }
}
