package org.sonorant.internal.cli.output;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonorant.transcript.TranscriptFormat;

/** Merges the text or the subtitles of several speakers in the order of their starts. Cues may overlap, as speech does. */
final class Turns {
    // A number in SubRip, then the times, and the lines up to an empty one.
    private static final Pattern CUE =
            Pattern.compile("(?m)^((\\d+):(\\d\\d):(\\d\\d)[.,](\\d{3}) --> .*\n)((?:.+\n)+)");

    private record Turn(double startSeconds, long arrival, String text) {}

    private final TranscriptFormat format;
    private final Consumer<String> out;
    private final Queue<Turn> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Turn::startSeconds).thenComparingLong(Turn::arrival));
    private long arrived;
    private long written;

    Turns(TranscriptFormat format, Consumer<String> out) {
        this.format = format;
        this.out = out;
        out.accept(format == TranscriptFormat.VTT ? "WEBVTT\n\n" : "");
    }

    /** Takes what a speaker's own transcript has for an utterance. */
    void add(String speaker, double startSeconds, String text) {
        if (!format.holdsOneStream()) {
            if (!text.isEmpty()) {
                waiting.add(new Turn(startSeconds, arrived++, speaker + ": " + text));
            }
            return;
        }
        for (Matcher cue = CUE.matcher(text); cue.find(); ) {
            double start = 3600.0 * Long.parseLong(cue.group(2))
                    + 60.0 * Integer.parseInt(cue.group(3))
                    + Double.parseDouble(cue.group(4) + "." + cue.group(5));
            waiting.add(new Turn(start, arrived++, cue.group(1) + speaker + ": " + cue.group(6) + "\n"));
        }
    }

    /** Writes the turns that start before a time, ahead of which no other can come any more. */
    void release(double seconds) {
        while (!waiting.isEmpty() && waiting.element().startSeconds() < seconds) {
            written++;
            out.accept((format == TranscriptFormat.SRT ? written + "\n" : "")
                    + waiting.remove().text());
        }
    }
}
