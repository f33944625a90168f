package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.sonorant.Word;
import org.sonorant.alignment.AlignedWord;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.forced.WordAligner;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.written.Token;

/**
 * A recording to replay, and what is known to be said in it.
 *
 * @param transcript its words as they are scored
 * @param aligned those words with their times, or none
 * @param sentenceEnds the places of the words that end a sentence, as the last one always does
 */
public record Script(
        String name, Opener audio, Optional<List<String>> transcript, List<Word> aligned, Set<Integer> sentenceEnds) {
    /** Opens the recording at its start, any number of times. */
    public interface Opener {
        AudioSource open() throws IOException;
    }

    /** Returns the start of the recording, without a transcript. */
    Script upTo(int seconds) {
        return new Script(name, () -> new Beginning(audio.open(), seconds), Optional.empty(), List.of(), Set.of());
    }

    /** Reads the recording through, so that one that is damaged shows before the replay starts. */
    public static Script of(String name, Opener audio) throws IOException {
        try (AudioSource source = audio.open()) {
            float[] samples = new float[source.sampleRate()];
            for (int count = 0; count >= 0; ) {
                count = source.read(samples, 0, samples.length);
            }
        }
        return new Script(name, audio, Optional.empty(), List.of(), Set.of());
    }

    /** Aligns a clip's transcript. {@code warnings} hears if that fails, and the clip then has no times. */
    public static Script of(Clip clip, WordAligner aligner, Consumer<String> warnings) throws IOException {
        Opener audio = () -> AudioFiles.open(clip.audio());
        List<String> words = ScoringText.words(clip.text());
        if (words.isEmpty()) {
            return of(clip.id(), audio);
        }
        Optional<List<Word>> aligned;
        try (AudioSource source = audio.open()) {
            aligned = aligner.align(source, words)
                    .map(all -> all.stream().map(AlignedWord::word).toList());
        }
        if (aligned.isEmpty()) {
            warnings.accept(
                    clip.id() + ": the transcript does not fit the audio; the recogniser's own word ends are used");
        }
        return new Script(clip.id(), audio, Optional.of(words), aligned.orElse(List.of()), sentenceEnds(clip.text()));
    }

    public static Set<Integer> sentenceEnds(String text) {
        Set<Integer> ends = new HashSet<>(Set.of(ScoringText.words(text).size() - 1));
        int place = -1;
        for (String written : text.split("\\s+", -1)) {
            place += ScoringText.words(written).size();
            if (Token.endsSentence(written.replaceFirst("[\"'”’)]+$", ""))) {
                ends.add(place);
            }
        }
        return ends;
    }

    private static final class Beginning implements AudioSource {
        private final AudioSource whole;
        private long left;

        Beginning(AudioSource whole, int seconds) {
            this.whole = whole;
            left = (long) seconds * whole.sampleRate();
        }

        @Override
        public int sampleRate() {
            return whole.sampleRate();
        }

        @Override
        public int read(float[] samples, int offset, int length) throws IOException {
            int count = left > 0 ? whole.read(samples, offset, length) : -1;
            left -= Math.max(0, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            whole.close();
        }
    }
}
