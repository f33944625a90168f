package org.sonorant.transcript;

import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.formats.Document;

/**
 * A listener that writes the results of one stream as they come. Close it after the last event, since some formats
 * hold text back until then.
 *
 * <pre>{@code
 * try (Writer file = Files.newBufferedWriter(Path.of("talk.srt"));
 *         TranscriptWriter subtitles = TranscriptWriter.open(TranscriptFormat.SRT, "talk.wav", file)) {
 *     recognizer.transcribe(AudioFiles.open(Path.of("talk.wav")), "talk.wav", subtitles);
 * }
 * }</pre>
 */
public final class TranscriptWriter implements RecognitionListener, AutoCloseable {
    private final TranscriptSettings settings;
    private final Document document;
    private final Consumer<String> out;
    private boolean closed;

    private TranscriptWriter(TranscriptSettings settings, String stream, Consumer<String> out) {
        this.settings = settings;
        this.out = out;
        document = settings.format().document(Objects.requireNonNull(stream, "stream"), settings);
        out.accept(document.head());
    }

    /** Does as {@link #open(TranscriptSettings, String, Appendable)} with a format's default settings. */
    public static TranscriptWriter open(TranscriptFormat format, String stream, Appendable out) {
        return open(TranscriptSettings.of(format), stream, out);
    }

    /**
     * Starts a transcript in a writer, a print stream or a string builder. That is flushed after each event, and never
     * closed. If it fails, the call that wrote throws an {@link UncheckedIOException}.
     *
     * @param stream the stream's name, from which CTM and TRN take their identifier
     */
    public static TranscriptWriter open(TranscriptSettings settings, String stream, Appendable out) {
        return new TranscriptWriter(settings, stream, text -> append(text, out));
    }

    /** Starts a transcript whose text goes to a function, in pieces of whole lines, but for a speaker's paragraph. A piece may be empty. */
    public static TranscriptWriter open(TranscriptSettings settings, String stream, Consumer<String> out) {
        return new TranscriptWriter(settings, stream, out);
    }

    @Override
    public void onSpeechStarted(SpeechStart start) {
        writeWithPartials(start, true);
    }

    @Override
    public void onSpeechCancelled(SpeechStart start) {
        writeWithPartials(start, false);
    }

    @Override
    public void onWord(Word word) {
        document.add(word);
    }

    @Override
    public void onPartial(PartialResult result) {
        requireOpen();
        if (settings.partials() || (settings.liveCues() && settings.format().holdsOneStream())) {
            out.accept(document.add(result));
        }
    }

    @Override
    public void onSpot(Spot spot) {
        requireOpen();
        out.accept(document.add(spot));
    }

    @Override
    public void onFinal(FinalResult result) {
        requireOpen();
        if (settings.finals() && (!settings.revisions() || settings.format() == TranscriptFormat.JSONL)) {
            out.accept(document.add(result));
        }
    }

    @Override
    public void onRevision(Revision revision) {
        requireOpen();
        if (settings.finals() && (settings.revisions() || settings.format() == TranscriptFormat.JSONL)) {
            out.accept(document.add(revision));
        }
    }

    /** Writes the end of the transcript. It does nothing the second time. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            out.accept(document.tail());
        }
    }

    private void writeWithPartials(SpeechStart speech, boolean hasStarted) {
        requireOpen();
        if (settings.partials()) {
            out.accept(document.add(speech, hasStarted));
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the transcript is closed; close it only after its stream has ended");
        }
    }

    private static void append(String text, Appendable out) {
        try {
            out.append(text);
            if (out instanceof Flushable buffered) {
                buffered.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
