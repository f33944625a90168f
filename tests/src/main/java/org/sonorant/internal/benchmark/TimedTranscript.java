package org.sonorant.internal.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;

/** What a recogniser made of a clip that came at speaking pace, on one core. */
record TimedTranscript(double cpuSeconds, List<Piece> pieces) {
    private static final int CHUNKS_A_SECOND = 1000 / LiveLoad.CHUNK_MILLIS;

    /** Spoken words, and when they were given for good: in seconds from the clip's start, with the time to compute. */
    record Piece(double seconds, String text) {}

    /** Waits for nothing: a clock of its own goes on by the audio's time and by the CPU time. */
    static TimedTranscript of(Recognizer recognizer, byte[] samples) {
        List<Piece> pieces = new ArrayList<>();
        List<String> stable = new ArrayList<>();
        double cpuSeconds = 0;
        double clock = 0;
        try (RecognitionStream stream =
                recognizer.newStream("", RecognitionListener.ofWords(word -> stable.add(word.text())))) {
            for (int chunk = 0, at = 0; at < samples.length; chunk++, at += LiveLoad.CHUNK_BYTES) {
                double start = Hearing.threadSeconds();
                stream.accept(samples, at, Math.min(LiveLoad.CHUNK_BYTES, samples.length - at));
                if (at + LiveLoad.CHUNK_BYTES >= samples.length) {
                    stream.flush();
                }
                double work = Hearing.threadSeconds() - start;
                cpuSeconds += work;
                clock = Math.max(clock, (chunk + 1.0) / CHUNKS_A_SECOND) + work;
                if (!stable.isEmpty()) {
                    pieces.add(new Piece(clock, String.join(" ", stable)));
                    stable.clear();
                }
            }
        }
        return new TimedTranscript(cpuSeconds, pieces);
    }

    String text() {
        return pieces.stream().map(Piece::text).collect(Collectors.joining(" "));
    }
}
