package org.sonorant.internal.alignment;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonorant.Word;
import org.sonorant.alignment.AlignedWord;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.batch.SourceFeatures;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.lexicon.Lexicon;

/** Finds where the words of a known transcript lie in a recording. Any thread may use it. */
public record WordAligner(Acoustics model, Lexicon lexicon) {
    /** All frames are held in memory. */
    public static final int LONGEST_HOURS = 12;

    public static WordAligner of(ModelFiles files) throws IOException {
        return new WordAligner(files.acoustics(files.acousticNames().get(0)), files.lexicon());
    }

    /** Reads a source to its end. Returns the words with their times, or nothing if they don't fit it or it is too long. */
    public Optional<List<AlignedWord>> align(AudioSource audio, List<String> words) throws IOException {
        List<float[]> frames = new ArrayList<>();
        long most = Duration.ofHours(LONGEST_HOURS).toSeconds()
                * model.frontEnd().spectrum().sampleRate();
        long samples = SourceFeatures.stream(
                audio, model.frontEnd(), most, (frame, start, heard) -> frames.add(frame.clone()));
        if (frames.size() < Math.max(1, words.size()) || samples > most) {
            return Optional.empty();
        }
        FloatBuffer features =
                FloatBuffer.allocate(frames.size() * model.frontEnd().dimension());
        frames.forEach(features::put);
        return new Aligner(words, lexicon, model.tying(), model.acoustic())
                .align(features.array())
                .map(alignment -> timed(words, alignment));
    }

    private List<AlignedWord> timed(List<String> words, Alignment alignment) {
        double perSecond = model.frontEnd().framesPerSecond();
        int steps = model.tying().statesPerPhone();
        List<AlignedWord> timed = new ArrayList<>();
        List<Word> phones = new ArrayList<>();
        for (int index = 0, start = 0, end; index < alignment.phones().length; index++, start = end) {
            end = start
                    + Arrays.stream(alignment.durations(), index * steps, (index + 1) * steps)
                            .sum();
            if (alignment.phones()[index] == Lexicon.SILENCE) {
                continue;
            }
            phones.add(
                    new Word(lexicon.phones().get(alignment.phones()[index]), start / perSecond, end / perSecond, 1));
            WordPosition position = alignment.positions()[index];
            if (position == WordPosition.LAST || position == WordPosition.ALONE) {
                Word word = new Word(words.get(timed.size()), phones.get(0).startSeconds(), end / perSecond, 1);
                timed.add(new AlignedWord(word, phones));
                phones.clear();
            }
        }
        return timed;
    }
}
