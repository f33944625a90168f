package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.call.Recording;
import org.sonorant.internal.latency.replay.Script;

/** Decodes in this process, on all cores. */
public final class Hearing {
    private Hearing() {}

    public static List<List<FinalResult>> finals(Recognizer recognizer, SpeechSet set) {
        return set.clips().parallelStream()
                .map(clip -> finals(recognizer, () -> AudioFiles.open(clip.audio())))
                .toList();
    }

    static List<FinalResult> finals(Recognizer recognizer, Script.Opener audio) {
        List<FinalResult> finals = new ArrayList<>();
        try {
            new Recording(recognizer, "", RecognitionListener.ofFinals(finals::add)).decode(audio.open());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return finals;
    }

    /** Decodes on this thread, and returns the CPU time for each second of audio. */
    public static double realTimeFactor(Recognizer recognizer, SpeechSet set) throws IOException {
        double start = threadSeconds();
        set.clips().forEach(clip -> finals(recognizer, () -> AudioFiles.open(clip.audio())));
        return (threadSeconds() - start) / set.seconds();
    }

    static double threadSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    public static String text(List<FinalResult> finals) {
        return finals.stream().map(FinalResult::text).collect(Collectors.joining(" "));
    }

    static double errorPercent(SpeechSet set, List<List<FinalResult>> finals) {
        return 100 * set.errors(finals.stream().map(Hearing::text).toList()).rate();
    }
}
