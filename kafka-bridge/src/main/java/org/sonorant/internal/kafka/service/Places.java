package org.sonorant.internal.kafka.service;

import java.lang.management.ManagementFactory;

/** Limits the open streams to the number that the operator has set, and to what the heap holds. Any thread may use it. */
final class Places {
    private static final int MEGABYTE = 1 << 20;
    // Measured with the English model, with some to spare.
    private static final long CHANNEL_BYTES = 3 * MEGABYTE / 2;
    // The samples of an utterance of 30 s, and of one that waits for its revision.
    private static final long REFINED_CHANNEL_BYTES = CHANNEL_BYTES + 4 * MEGABYTE;
    private static final long REVISER_BYTES = 60 * MEGABYTE;
    private static final long CUSTOM_RECOGNIZER_BYTES = 2 * MEGABYTE;
    // The clients' buffers, and one fetch.
    private static final long CLIENT_BYTES = 8 * MEGABYTE;
    // A collector that has less room than this leaves little time for decoding.
    private static final double USABLE_HEAP = 0.85;
    private static final int BUFFERS_SHARE = 4;

    private final int maxStreams;
    private final long channelBytes;
    private final long streamBytes;
    private final long bufferBytes;
    private int streams;
    private long takenBytes;

    /** Divides a heap of which {@code usedBytes} are taken for good, and says so if that lowers a limit. */
    Places(ServiceSettings settings, boolean refines, long heapBytes, long usedBytes, QuietLog log) {
        maxStreams = settings.maxStreams();
        channelBytes = refines ? REFINED_CHANNEL_BYTES : CHANNEL_BYTES;
        long fixed = usedBytes + CLIENT_BYTES + settings.lanes() * (MEGABYTE + (refines ? REVISER_BYTES : 0));
        long spare = (long) (USABLE_HEAP * heapBytes) - fixed;
        long wanted = maxStreams * channelBytes + settings.maxBufferedBytes();
        bufferBytes = Math.min(
                settings.maxBufferedBytes(),
                Math.max(MEGABYTE, Math.max(spare / BUFFERS_SHARE, spare - maxStreams * channelBytes)));
        streamBytes = Math.max(channelBytes, spare - bufferBytes);
        if (wanted > spare) {
            log.say("a heap of " + heapBytes / MEGABYTE + " MB holds " + free() + " of the " + maxStreams
                    + " streams, and " + bufferBytes / MEGABYTE + " MB of waiting audio, so further ones will wait;"
                    + " give Java -Xmx" + (long) Math.ceil((fixed + wanted) / USABLE_HEAP / MEGABYTE * 1.05)
                    + "m, or lower the limits");
        }
    }

    /** Measures this JVM's heap, in which the model must be loaded. */
    static Places inThisHeap(ServiceSettings settings, boolean refines, QuietLog log) {
        Runtime runtime = Runtime.getRuntime();
        long ample = 2L * settings.maxStreams() * REFINED_CHANNEL_BYTES
                + settings.lanes() * REVISER_BYTES
                + settings.maxBufferedBytes();
        if (USABLE_HEAP * runtime.maxMemory() - (runtime.totalMemory() - runtime.freeMemory()) < ample) {
            // What is left from loading the model would count as used.
            ManagementFactory.getMemoryMXBean().gc();
        }
        return new Places(settings, refines, runtime.maxMemory(), runtime.totalMemory() - runtime.freeMemory(), log);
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
