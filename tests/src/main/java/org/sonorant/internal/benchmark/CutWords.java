package org.sonorant.internal.benchmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.sonorant.Recognizer;
import org.sonorant.Word;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.forced.WordAligner;
import org.sonorant.internal.latency.replay.Script;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;

/** Single words, cut out of clips by forced alignment. */
final class CutWords {
    private static final RawFormat FORMAT = RawFormat.parse(Speech.FORMAT);

    /** A word with no silence around it. */
    record Cut(String word, byte[] samples) {
        /** Returns what is heard when it stands between two silences of so many bytes, at some sample rate. */
        String heardBy(Recognizer recognizer, int silentBytes, int sampleRate) {
            byte[] padded = new byte[samples.length + 2 * silentBytes];
            System.arraycopy(samples, 0, padded, silentBytes, samples.length);
            return Hearing.text(
                    Hearing.finals(recognizer, () -> AudioFiles.openRaw(new ByteArrayInputStream(padded), "", FORMAT)
                            .resampledTo(sampleRate)));
        }
    }

    private CutWords() {}

    static List<Cut> of(SpeechSet set, List<String> wanted, Path scratch) throws IOException {
        WordAligner aligner = WordAligner.of(ModelFiles.english());
        List<Cut> cuts = new ArrayList<>();
        for (Clip clip : set.clips()) {
            if (!Collections.disjoint(wanted, ScoringText.words(clip.text()))) {
                byte[] samples = Files.readAllBytes(Pcm.convert(clip.audio(), scratch));
                for (Word word : Script.of(clip, aligner, warning -> {}).aligned()) {
                    if (wanted.contains(word.text())) {
                        int end = Math.min(samples.length, byteAt(word.endSeconds()));
                        cuts.add(new Cut(word.text(), Arrays.copyOfRange(samples, byteAt(word.startSeconds()), end)));
                    }
                }
            }
        }
        return cuts;
    }

    private static int byteAt(double seconds) {
        return Short.BYTES * (int) (seconds * Degradation.WIDE_RATE);
    }
}
