package org.sonorant.internal.cli.output;

import java.util.Locale;
import java.util.concurrent.Executor;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.Spot;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import org.sonorant.transcript.TranscriptWriter;

/** Writes the events of one stream. */
public final class TranscriptPrinter implements RecognitionListener, AutoCloseable {
    /**
     * How the streams of a run are written.
     *
     * @param spotting whether phrases are looked for, in which case plain text shows only those
     */
    public record Style(
            Console console,
            Destinations destinations,
            TranscriptSettings settings,
            boolean writtenPartials,
            boolean spotting) {
        public static Style of(
                Console console,
                Destinations destinations,
                TranscriptOptions output,
                PartialsOption partials,
                ModelOptions model,
                boolean live) {
            boolean spotting = !model.spots.isEmpty();
            boolean onTerminal = console.isTerminal() && destinations.isStandardOutput();
            TranscriptSettings settings = output.settings(onTerminal || model.dictation)
                    .withPartials(partials.isOn(live && onTerminal && !spotting))
                    .withFinals(!spotting || output.format() != TranscriptFormat.TEXT);
            return new Style(
                    console, destinations, settings, settings.partials() && output.style.isWritten(), spotting);
        }

        /** Returns options that give what will be printed. */
        public RecognizerOptions applyTo(RecognizerOptions options) {
            return options.withWrittenPartials(writtenPartials);
        }

        /** Tells whether live audio is shown as one line that is redrawn. */
        public boolean redraws() {
            return settings.partials()
                    && !spotting
                    && settings.format() == TranscriptFormat.TEXT
                    && console.isTerminal()
                    && destinations.isStandardOutput();
        }
    }

    private final Style style;
    private final Executor turn;
    private final TranscriptWriter writer;

    /** Takes what runs the printing when this stream's turn has come. */
    public TranscriptPrinter(Style style, String stream, Executor turn) {
        this.style = style;
        this.turn = turn;
        writer = TranscriptWriter.open(
                style.settings(),
                stream,
                text -> turn.execute(() -> style.destinations().write(stream, text)));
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
        writer.onPartial(result);
    }

    @Override
    public void onSpot(Spot spot) {
        writer.onSpot(spot);
    }

    @Override
    public void onFinal(FinalResult result) {
        writer.onFinal(result);
    }

    @Override
    public void onLoss(AudioLoss loss) {
        turn.execute(() -> style.console().message(describe(loss)));
    }

    @Override
    public void close() {
        writer.close();
    }
}
