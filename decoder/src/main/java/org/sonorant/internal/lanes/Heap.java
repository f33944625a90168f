package org.sonorant.internal.lanes;

import java.lang.management.ManagementFactory;

/** A service's heap, of which {@code usedBytes} are taken for good. */
public record Heap(long bytes, long usedBytes) {
    // A collector that has less room than this leaves little time for decoding.
    private static final double USABLE = 0.85;

    /** Measures this JVM's, in which the model must be loaded. Garbage is told apart only if less than is ample is free. */
    public static Heap measure(long ampleBytes) {
        if (now().spareBytes() < ampleBytes) {
            ManagementFactory.getMemoryMXBean().gc();
        }
        return now();
    }

    /** Returns it with so much more taken for good. */
    public Heap less(long takenBytes) {
        return new Heap(bytes, usedBytes + takenBytes);
    }

    /** Returns how much streams may take. */
    public long spareBytes() {
        return (long) (USABLE * bytes) - usedBytes;
    }

    /** Returns the JVM option for a heap in which they may take so much. */
    public String optionFor(long wantedBytes) {
        return "-Xmx" + (long) Math.ceil((usedBytes + wantedBytes) / USABLE / (1 << 20) * 1.05) + "m";
    }

    private static Heap now() {
        Runtime runtime = Runtime.getRuntime();
        return new Heap(runtime.maxMemory(), runtime.totalMemory() - runtime.freeMemory());
    }
}
