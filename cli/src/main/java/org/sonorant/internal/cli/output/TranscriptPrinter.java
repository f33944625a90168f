package org.sonorant.internal.cli.output;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognizerOptions;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.transcript.TextStyle;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import org.sonorant.transcript.TranscriptWriter;

/** Writes the events of one stream. */
public final class TranscriptPrinter implements RecognitionListener, AutoCloseable {
    /**
     * How the streams of a run are written.
     *
     * @param settings for each format
     * @param spotting whether phrases are looked for, in which case plain text shows only those
     * @param liveLine the style of the terminal's redrawn line, if live audio is shown as one
     */
    public record Style(
            Console console,
            Destinations destinations,
            List<TranscriptSettings> settings,
            boolean writtenPartials,
            boolean spotting,
            Optional<TextStyle> liveLine) {
        public static Style of(
                Console console,
                Destinations destinations,
                TranscriptOptions output,
                PartialsOption partials,
                ModelOptions model,
                boolean live) {
            boolean spotting = !model.spots.isEmpty();
            boolean onTerminal = console.isTerminal() && destinations.isStandardOutput();
            boolean printsPartials = partials.isOn(live && onTerminal && !spotting);
            // Revisions and speakers come only with the final.
            boolean liveCues = live
                    && !model.refines()
                    && model.speakers.isEmpty()
                    && destinations.formats().stream().anyMatch(TranscriptFormat::holdsOneStream);
            List<TranscriptSettings> settings = destinations.formats().stream()
                    .map(format -> output.settings(format, onTerminal || destinations.isSaved() || model.dictation)
                            .withPartials(printsPartials)
                            .withLiveCues(liveCues)
                            .withRevisions(model.refines())
                            .withFinals(!spotting || format != TranscriptFormat.TEXT))
                    .toList();
            // Text that goes to a file leaves the terminal free for the line.
            boolean redraws = live
                    && console.isTerminal()
                    && partials.isOn(true)
                    && !spotting
                    && (!onTerminal || destinations.formats().contains(TranscriptFormat.TEXT));
            return new Style(
                    console,
                    destinations,
                    settings,
                    liveCues || ((printsPartials || redraws) && output.style.isWritten()),
                    spotting,
                    Optional.of(output.style.or(true)).filter(unused -> redraws));
        }

        /** Channels' cues are merged in the order of their starts, so none goes out before its final. */
        Style ofChannel(Optional<String> name) {
            List<TranscriptSettings> named = settings.stream()
                    .map(each -> name.map(each::withChannelName).orElse(each).withLiveCues(false))
                    .toList();
            return new Style(console, destinations, named, writtenPartials, spotting, liveLine);
        }

        /** Tells whether revisions take the place of finals. */
        public boolean revised() {
            return settings.get(0).revisions();
        }

        /** Returns options that give what will be printed. */
        public RecognizerOptions applyTo(RecognizerOptions options) {
            return options.withWrittenPartials(writtenPartials);
        }
    }

    private final Style style;
    private final Executor turn;
    private final List<TranscriptWriter> writers;
    private boolean skipping;

    /** Takes where the text of each format goes. */
    public TranscriptPrinter(
            Style style, Recordings.Named recording, Executor turn, BiConsumer<TranscriptFormat, String> out) {
        this.style = style;
        this.turn = turn;
        writers = style.settings().stream()
                .map(settings -> TranscriptWriter.open(
                        settings, recording.nistStream(), text -> out.accept(settings.format(), text)))
                .toList();
    }

    /** Takes what runs the printing when this stream's turn has come. */
    public static TranscriptPrinter of(Style style, Recordings.Named recording, Executor turn) {
        return new TranscriptPrinter(
                style,
                recording,
                turn,
                (format, text) -> turn.execute(() -> style.destinations().write(recording, format, text)));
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
    public void onSpeechStarted(SpeechStart start) {
        writers.forEach(writer -> writer.onSpeechStarted(start));
    }

    @Override
    public void onSpeechCancelled(SpeechStart start) {
        writers.forEach(writer -> writer.onSpeechCancelled(start));
    }

    @Override
    public void onWord(Word word) {
        writers.forEach(writer -> writer.onWord(word));
    }

    @Override
    public void onPartial(PartialResult result) {
        writers.forEach(writer -> writer.onPartial(result));
    }

    @Override
    public void onSpot(Spot spot) {
        writers.forEach(writer -> writer.onSpot(spot));
    }

    @Override
    public void onFinal(FinalResult result) {
        turn.execute(style.destinations()::noteWords);
        writers.forEach(writer -> writer.onFinal(result));
    }

    @Override
    public void onRevision(Revision revision) {
        boolean skipped = revision.outcome() == Revision.Outcome.SKIPPED;
        if (skipped && !skipping) {
            turn.execute(() -> style.console()
                    .message(revision.stream() + ": the second pass fell behind, so revisions repeat their finals"
                            + " until it catches up; give --refine a smaller model, or free a core"));
        }
        skipping = skipped;
        writers.forEach(writer -> writer.onRevision(revision));
    }

    @Override
    public void onWarning(String line) {
        turn.execute(() -> style.console().message(line));
    }

    @Override
    public void onLoss(AudioLoss loss) {
        turn.execute(() -> style.console().message(describe(loss)));
    }

    @Override
    public void close() {
        writers.forEach(TranscriptWriter::close);
    }
}
