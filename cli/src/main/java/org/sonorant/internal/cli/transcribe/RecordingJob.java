package org.sonorant.internal.cli.transcribe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.batch.FullReads;
import org.sonorant.internal.batch.Recording;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.options.InputOptions;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.Recordings;
import org.sonorant.internal.cli.output.TranscriptPrinter;

/** One recording of {@code transcribe}: its reading, its warnings, and a hint if it gives no word. */
final class RecordingJob {
    private final Recordings.Named recording;
    private final InputOptions.Input input;
    private final Console console;
    private final NoWordsHint hint;
    private volatile boolean warned;

    RecordingJob(Recordings.Named recording, InputOptions.Input input, ModelOptions model, Console console) {
        this.recording = recording;
        this.input = input;
        this.console = console;
        hint = new NoWordsHint(input, model);
    }

    /** Opens it as one source, or as one for each channel. */
    List<AudioSource> open(boolean eachChannel) throws IOException {
        AudioSource whole = input.open(console);
        whole.onWarning(line -> {
            warned = true;
            console.message(line);
        });
        return (eachChannel ? whole.eachChannel() : List.of(whole))
                .stream().map(hint::watching).toList();
    }

    /** Decodes a file on this thread, and prints in its turn. */
    void decode(Recognizer recognizer, TranscriptPrinter.Style style, Speakers speakers, Executor turn)
            throws IOException {
        List<AudioSource> sources = new ArrayList<>(open(speakers.eachChannel()));
        sources.set(0, console.withProgress(sources.get(0), recording.file()));
        if (recording.path().isPresent()) {
            sources.replaceAll(FullReads::new);
        }
        if (speakers.eachChannel()) {
            end(new ChannelsInStep(recognizer, style, speakers.names()).decode(recording, sources, turn), turn);
            return;
        }
        try (TranscriptPrinter printer = TranscriptPrinter.of(style, recording, turn)) {
            new Recording(recognizer, recording.file()).decode(sources.get(0), printer);
            end(printer.hasWords(), turn);
        }
    }

    /** A warning about the audio has named a cause already. */
    void end(boolean hadWords, Executor turn) {
        if (!hadWords && !warned) {
            turn.execute(() -> console.message(hint.line()));
        }
    }
}
