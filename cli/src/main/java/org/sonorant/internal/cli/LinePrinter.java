package org.sonorant.internal.cli;

import java.util.Locale;
import java.util.concurrent.Executor;
import org.sonorant.AudioLoss;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;

/**
 * Prints each event as a line.
 *
 * @param turn runs the printing when this stream's turn has come
 */
record LinePrinter(Console console, Format format, boolean partials, Executor turn) implements RecognitionListener {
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
        if (partials) {
            turn.execute(() -> console.result(format.line(result)));
        }
    }

    @Override
    public void onFinal(FinalResult result) {
        turn.execute(() -> console.result(format.line(result)));
    }

    @Override
    public void onLoss(AudioLoss loss) {
        turn.execute(() -> console.message(describe(loss)));
    }
}
