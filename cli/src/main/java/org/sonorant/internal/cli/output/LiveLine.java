package org.sonorant.internal.cli.output;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.IntSupplier;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Terminal;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.transcript.TextStyle;

/**
 * Redraws one line of a terminal: a level meter, the stable words, and the pending words dim. Finals scroll above.
 * One that will be revised stays on the line until its revision takes its place.
 */
public final class LiveLine implements RecognitionListener, AutoCloseable {
    private static final String DIM = "\033[2m";
    private static final String PLAIN = "\033[0m";
    private static final int METER_CELLS = 8;
    private static final double METER_DECIBELS = 56;

    private final Console console;
    private final PlainText finals;
    private final IntSupplier terminalColumns;
    private final boolean isWritten;
    private final boolean revised;
    private final Queue<String> unrevised = new ArrayDeque<>();
    private int columns;
    private int litCells;
    private String stable = "";
    private String pending = "";
    private String shown = "";
    private boolean closed;

    public LiveLine(Console console, TextStyle style, boolean revised, IntSupplier terminalColumns) {
        this.revised = revised;
        isWritten = style == TextStyle.WRITTEN;
        this.console = console;
        finals = new PlainText(isWritten, false);
        this.terminalColumns = terminalColumns;
        columns = terminalColumns.getAsInt();
    }

    /** Shows a peak between 0 and 1. */
    public synchronized void showLevel(double peak) {
        double share = 1 + 20 * Math.log10(peak) / METER_DECIBELS;
        litCells = (int) Math.max(0, Math.min(METER_CELLS, Math.ceil(share * METER_CELLS)));
        draw();
    }

    @Override
    public synchronized void onPartial(PartialResult result) {
        if (stable.isEmpty() && pending.isEmpty()) {
            columns = terminalColumns.getAsInt();
        }
        // Any of the written words may change.
        stable = result.written().isPresent() ? "" : result.stable();
        pending = result.written()
                .map(PlainText::oneLine)
                .orElse(result.pending())
                .strip();
        draw();
    }

    @Override
    public synchronized void onFinal(FinalResult result) {
        erase();
        if (revised) {
            unrevised.add(PlainText.oneLine(isWritten ? result.written() : result.text())
                    .strip());
        } else {
            console.write(finals.add(result));
        }
        stable = "";
        pending = "";
        draw();
    }

    /** Shows a revision, after a step that may print a message. */
    public synchronized void onRevision(Revision revision, Runnable first) {
        erase();
        first.run();
        unrevised.poll();
        console.write(finals.add(revision));
        draw();
    }

    @Override
    public void onLoss(AudioLoss loss) {
        onWarning(TranscriptPrinter.describe(loss));
    }

    @Override
    public synchronized void onWarning(String line) {
        erase();
        console.message(line);
        draw();
    }

    @Override
    public synchronized void close() {
        closed = true;
        erase();
    }

    private void erase() {
        shown = "";
        console.write(Terminal.ERASE);
    }

    private void draw() {
        String meter = "[" + "#".repeat(litCells) + " ".repeat(METER_CELLS - litCells) + "] ";
        String settled = (String.join(" ", unrevised) + " " + stable).strip();
        String words = newest((settled + " " + pending).strip(), columns - 1 - meter.length());
        int firstPending = Math.max(0, words.length() - pending.length());
        String line = meter + words.substring(0, firstPending) + DIM + words.substring(firstPending) + PLAIN;
        if (!closed && !line.equals(shown)) {
            shown = line;
            console.write(Terminal.ERASE + Terminal.WRAP_OFF + line + Terminal.WRAP_ON);
        }
    }

    private static String newest(String words, int room) {
        if (words.codePointCount(0, words.length()) <= room) {
            return words;
        }
        return room < 1 ? "" : "…" + words.substring(words.offsetByCodePoints(words.length(), 1 - room));
    }
}
