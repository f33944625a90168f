package org.sonorant.internal.hub;

/** Hears how far a download has come. */
public interface DownloadProgress {
    void reached(String file, long bytes, long totalBytes);
}
