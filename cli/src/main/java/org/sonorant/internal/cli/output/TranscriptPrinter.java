package org.sonorant.internal.cli.output;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Spot;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.formats.Document;

/** Writes the events of one stream. */
public final class TranscriptPrinter implements RecognitionListener, AutoCloseable {
    /**
     * How the streams of a run are written.
     *
     * @param spotting whether phrases are looked for, in which case plain text shows only those
     */
    public record Style(
            Console console, Destinations destinations, TranscriptFormat format, boolean partials, boolean spotting) {
        public static Style of(
                Console console,
                Destinations destinations,
                TranscriptOptions output,
                PartialsOption partials,
                ModelOptions model,
                boolean live) {
            boolean spotting = !model.spots.isEmpty();
            boolean watched = live && console.isTerminal() && destinations.isStandardOutput() && !spotting;
            return new Style(console, destinations, output.format(), partials.isOn(watched), spotting);
        }

        /** Tells whether live audio is shown as one line that is redrawn. */
        public boolean redraws() {
            return partials
                    && !spotting
                    && format == TranscriptFormat.TEXT
                    && console.isTerminal()
                    && destinations.isStandardOutput();
        }
    }

    private final Style style;
    private final String stream;
    private final Executor turn;
    private final Document document;
    private final Optional<Format> events;

    /** Takes what runs the printing when this stream's turn has come. */
    public TranscriptPrinter(Style style, String stream, Executor turn) {
        this.style = style;
        this.stream = stream;
        this.turn = turn;
        document = style.format().document(stream);
        events = style.format().events();
        write(document.head());
    }

    static String describe(AudioLoss loss) {
        return String.format(
                Locale.ROOT,
                "%s: decoding fell behind, and the audio from %.2f to %.2f s is lost; free a core, or read the output sooner",
                loss.stream(),
                loss.startSeconds(),
                loss.endSeconds());
    }

    @Override
    public void onPartial(PartialResult result) {
        if (style.partials()) {
            events.ifPresent(format -> write(format.line(result) + "\n"));
        }
    }

    @Override
    public void onSpot(Spot spot) {
        events.ifPresent(format -> write(format.line(spot) + "\n"));
    }

    @Override
    public void onFinal(FinalResult result) {
        if (!style.spotting() || style.format() != TranscriptFormat.TEXT) {
            write(document.add(result));
        }
    }

    @Override
    public void onLoss(AudioLoss loss) {
        turn.execute(() -> style.console().message(describe(loss)));
    }

    @Override
    public void close() {
        write(document.tail());
    }

    private void write(String text) {
        turn.execute(() -> style.destinations().write(stream, text));
    }
}
