package org.sonorant.internal.cli.output;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sonorant.FinalResult;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.internal.formats.Subtitles;
import org.sonorant.internal.subtitles.SubtitleWriter.TimedCue;
import org.sonorant.transcript.TextStyle;
import org.sonorant.transcript.TranscriptSettings;

/** Merges the text or the subtitles of several speakers in the order of their starts. Cues may overlap, as speech does. */
final class Turns {
    /** A cue gets its number only when it is written. */
    private record Turn(double startSeconds, long arrival, Supplier<String> text) {}

    private final TranscriptSettings settings;
    private final Consumer<String> out;
    private final Subtitles merged;
    private final Map<Integer, Subtitles> ofChannels = new HashMap<>();
    private final Queue<Turn> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Turn::startSeconds).thenComparingLong(Turn::arrival));
    private long arrived;

    Turns(TranscriptSettings settings, Consumer<String> out) {
        this.settings = settings;
        this.out = out;
        merged = new Subtitles(settings);
        out.accept(settings.format().holdsOneStream() ? merged.head() : "");
    }

    void add(int channel, String speaker, FinalResult result) {
        if (settings.format().holdsOneStream()) {
            for (TimedCue cue : ofChannels
                    .computeIfAbsent(channel, any -> new Subtitles(settings))
                    .cues(result)) {
                waiting.add(new Turn(cue.startMillis() / 1000.0, arrived++, () -> merged.write(cue.spokenBy(speaker))));
            }
            return;
        }
        String text = new PlainText(settings.style() == TextStyle.WRITTEN, false).add(result);
        if (!text.isEmpty()) {
            waiting.add(new Turn(result.words().get(0).startSeconds(), arrived++, () -> speaker + ": " + text));
        }
    }

    /** Writes the turns that start before a time, ahead of which no other can come any more. */
    void release(double seconds) {
        while (!waiting.isEmpty() && waiting.element().startSeconds() < seconds) {
            out.accept(waiting.remove().text().get());
        }
    }
}
