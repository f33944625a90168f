package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.manifest.Manifest;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;

/** Clips to measure on, named after their manifest's folder. */
public record SpeechSet(String name, List<Clip> clips) {
    /** Reads the first clip of a manifest and every {@code step}-th after it. */
    public static SpeechSet read(Path manifest, int step) throws IOException {
        Path file = manifest.toAbsolutePath().normalize();
        return new SpeechSet(file.getName(Math.max(0, file.getNameCount() - 2)).toString(), Manifest.read(file))
                .every(step);
    }

    SpeechSet every(int step) {
        return new SpeechSet(
                name,
                IntStream.range(0, clips.size())
                        .filter(index -> index % step == 0)
                        .mapToObj(clips::get)
                        .toList());
    }

    double seconds() throws IOException {
        double seconds = 0;
        for (Clip clip : clips) {
            try (AudioSource source = AudioFiles.open(clip.audio())) {
                float[] second = new float[source.sampleRate()];
                for (int count = 0; count >= 0; count = source.read(second, 0, second.length)) {
                    seconds += (double) count / second.length;
                }
            }
        }
        return seconds;
    }

    public List<String> audioPaths() {
        return clips.stream().map(clip -> clip.audio().toString()).toList();
    }

    /** Scores one transcript for each clip, in the clips' order. */
    public WordErrors errors(List<String> transcripts) {
        return IntStream.range(0, clips.size())
                .mapToObj(i -> WordErrors.between(
                        ScoringText.words(clips.get(i).text()), ScoringText.words(transcripts.get(i))))
                .reduce(WordErrors.NONE, WordErrors::plus);
    }
}
