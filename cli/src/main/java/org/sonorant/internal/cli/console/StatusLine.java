package org.sonorant.internal.cli.console;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The last line of a terminal, which says how far each job has come and makes way for other text. Any thread may use it. */
final class StatusLine {

    private final Consumer<String> terminal;
    private final Map<Object, String> jobs = new LinkedHashMap<>();
    private boolean shown;

    StatusLine(Consumer<String> terminal) {
        this.terminal = terminal;
    }

    /** Shows a job's news, or takes it off if they are empty. */
    synchronized void show(Object job, String news) {
        jobs.put(job, news);
        jobs.values().remove("");
        around(() -> {});
    }

    /** Runs something that writes whole lines to the terminal. */
    synchronized void around(Runnable writing) {
        if (shown) {
            terminal.accept(Terminal.ERASE);
        }
        writing.run();
        shown = !jobs.isEmpty();
        if (shown) {
            terminal.accept(Terminal.WRAP_OFF + String.join(", ", jobs.values()) + Terminal.WRAP_ON);
        }
    }
}
