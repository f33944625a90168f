package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.batch.Recording;
import org.sonorant.internal.latency.replay.Script;

/** Decodes in this process, on all cores. Revisions, if there are any, stand for their finals. */
final class Hearing {
    private Hearing() {}

    static List<List<FinalResult>> finals(Recognizer recognizer, SpeechSet set) {
        return set.clips().parallelStream()
                .map(clip -> finals(recognizer, () -> AudioFiles.open(clip.audio())))
                .toList();
    }

    static List<FinalResult> finals(Recognizer recognizer, Script.Opener audio) {
        List<FinalResult> finals = new ArrayList<>();
        try {
            new Recording(recognizer, "")
                    .decode(
                            new FullReads(audio.open()),
                            recognizer.refines()
                                    ? RecognitionListener.ofRevisions(revision -> finals.add(revision.asFinal()))
                                    : RecognitionListener.ofFinals(finals::add));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return finals;
    }

    static String text(List<FinalResult> finals) {
        return finals.stream().map(FinalResult::text).collect(Collectors.joining(" "));
    }

    static double errorPercent(SpeechSet set, List<List<FinalResult>> finals) {
        return 100 * set.errors(finals.stream().map(Hearing::text).toList()).rate();
    }
}
