package org.sonorant.internal.cli.console;

/** Counts the seconds of a long step on the terminal. A short one is done before the first count. */
public final class Ticker implements AutoCloseable {
    private static final int FIRST_SECONDS = 2;

    private final Console console;
    private final Thread thread;
    private boolean closed;

    private Ticker(Console console, String doing) {
        this.console = console;
        thread = new Thread(() -> count(doing), "sonorant-progress");
    }

    public static Ticker start(Console console, String doing) {
        Ticker ticker = new Ticker(console, doing);
        ticker.thread.setDaemon(true);
        ticker.thread.start();
        return ticker;
    }

    @Override
    public synchronized void close() {
        closed = true;
        thread.interrupt();
        console.progress(this, "");
    }

    private void count(String doing) {
        try {
            Thread.sleep(1000L * FIRST_SECONDS);
            for (int seconds = FIRST_SECONDS; show(doing + ", " + seconds + " s so far"); seconds++) {
                Thread.sleep(1000);
            }
        } catch (InterruptedException done) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean show(String news) {
        if (!closed) {
            console.progress(this, news);
        }
        return !closed;
    }
}
