package org.sonorant.internal.hub;

import java.util.concurrent.atomic.AtomicLong;

/** Hears how far a download has come. */
public interface DownloadProgress {
    /** Takes how much of a file is there. The total is -1 if it is not known. */
    void reached(String file, long bytes, long totalBytes);

    /** Words the news, as in {@code model.safetensors: 12 of 2435 MB}. */
    static String describe(String file, long bytes, long totalBytes) {
        return file + ": " + bytes / 1_000_000 + (totalBytes < 0 ? "" : " of " + totalBytes / 1_000_000) + " MB";
    }

    /** Returns one that tells the JDK's logger of each tenth. */
    static DownloadProgress logged() {
        AtomicLong latest = new AtomicLong(-1);
        return (file, bytes, totalBytes) -> {
            long tenths = totalBytes > 0 ? 10 * bytes / totalBytes : 0;
            if (latest.getAndSet(tenths) != tenths) {
                System.getLogger(DownloadProgress.class.getName())
                        .log(System.Logger.Level.INFO, "downloading " + describe(file, bytes, totalBytes));
            }
        };
    }
}
