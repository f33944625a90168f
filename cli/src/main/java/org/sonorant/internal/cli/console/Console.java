package org.sonorant.internal.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.AudioSource;

/** The standard streams of a run. Text is UTF-8, and each write goes out at once. */
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final OutputStream err;
    private final boolean terminal;
    private final StatusLine status = new StatusLine(this::writeError);
    private volatile boolean showsProgress;
    private volatile boolean interrupted;
    private volatile boolean rescued;
    private volatile @Nullable Runnable onInterrupt;

    public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    public InputStream in() {
        return in;
    }

    /** Tells whether standard output is a terminal that can redraw a line. */
    public boolean isTerminal() {
        return terminal;
    }

    /** Says that standard error is a terminal that can redraw a line. */
    public void allowProgress() {
        showsProgress = true;
    }

    boolean showsProgress() {
        return showsProgress;
    }

    /** Returns a recording whose reading is shown on the terminal, if there is one. */
    public AudioSource withProgress(AudioSource source, String name) {
        return showsProgress
                ? new ProgressSource(source, oneLine(name), line -> status.show(source, line), System::nanoTime)
                : source;
    }

    /** Shows how far a job has come on the terminal, if there is one. Empty news take it off. */
    public void progress(Object job, String news) {
        if (showsProgress) {
            status.show(job, oneLine(news));
        }
    }

    public void write(String text) {
        if (terminal) {
            status.around(() -> writeOutput(text));
        } else {
            writeOutput(text);
        }
    }

    private void writeOutput(String text) {
        try {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            if (interrupted) {
                rescue(text);
                return;
            }
            throw new UncheckedIOException(new IOException(
                    "standard output: can't be written (" + e.getMessage() + "); check the pipe or disk behind it", e));
        }
    }

    /** Ctrl-C also ends the program that reads a pipe, before the last sentence is out. */
    private void rescue(String text) {
        if (!rescued) {
            rescued = true;
            message(
                    "standard output: Ctrl-C has ended its reader, so the last words are here; --output or tee -i saves them");
        }
        writeError(text);
    }

    public void result(String line) {
        write(line + "\n");
    }

    /** Prints a row of a report. */
    public void row(String label, String format, Object... values) {
        result(String.format(Locale.ROOT, "%-16s", label) + String.format(Locale.ROOT, format, values));
    }

    /** Prints one line on standard error, whatever a file's name has put into it. */
    public void message(String line) {
        status.around(() -> writeError(oneLine(line) + "\n"));
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R|\\p{Cntrl}", " ");
    }

    private void writeError(String text) {
        try {
            err.write(text.getBytes(UTF_8));
        } catch (IOException ignored) {
            // There is nowhere left to say so, and the results may still be wanted.
        }
    }

    /** Lets Ctrl-C end the run by {@code finish} instead of killing it. */
    public void onInterrupt(Runnable finish) {
        onInterrupt = finish;
    }

    /** Asks the run to finish, and returns false if it has no way to. */
    public boolean interrupt() {
        Runnable finish = onInterrupt;
        if (finish != null) {
            interrupted = true;
            finish.run();
        }
        return finish != null;
    }
}
