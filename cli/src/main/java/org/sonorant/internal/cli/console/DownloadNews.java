package org.sonorant.internal.cli.console;

import org.sonorant.internal.hub.DownloadProgress;

/** Shows the download of a model: on a terminal in one line, and in a log now and then. Close it when that is over. */
public final class DownloadNews implements DownloadProgress, AutoCloseable {
    private static final long LOGGED_EVERY_BYTES = 250_000_000;

    private final Console console;
    private final String model;
    private long logged = -1;

    public DownloadNews(Console console, String model) {
        this.console = console;
        this.model = model;
    }

    @Override
    public void reached(String file, long bytes, long totalBytes) {
        String news = DownloadProgress.describe(file, bytes, totalBytes);
        if (logged < 0) {
            console.message(model + ": downloading it into the Hugging Face cache, where later runs will find it");
        }
        long step = (bytes + LOGGED_EVERY_BYTES - 1) / LOGGED_EVERY_BYTES;
        if (step != logged && totalBytes > LOGGED_EVERY_BYTES && !console.showsProgress()) {
            console.message(news);
        }
        logged = step;
        console.progress(this, news);
    }

    @Override
    public void close() {
        console.progress(this, "");
    }
}
