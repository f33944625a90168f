package org.sonorant.internal.forced;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonorant.Word;
import org.sonorant.alignment.AlignedWord;
import org.sonorant.alignment.Mismatch;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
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

    /** The words with their times, and the stretches that don't sound like them. */
    public record Result(List<AlignedWord> words, List<Mismatch> mismatches) {}

    /** Reads a source to its end. Returns the words with their times, or nothing if they don't fit it or it is too long. */
    public Optional<List<AlignedWord>> align(AudioSource audio, List<String> words) throws IOException {
        return alignAndJudge(audio, words).map(Result::words);
    }

    /** Does as {@link #align}, and also finds where the transcript seems wrong. */
    public Optional<Result> alignAndJudge(AudioSource audio, List<String> words) throws IOException {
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
                .map(alignment -> {
                    FrameFit fit = new FrameFit(model.acoustic(), frames, alignment.states(model.tying()));
                    List<AlignedWord> timed = timed(words, alignment, fit);
                    return new Result(timed, mismatches(timed, fit));
                });
    }

    private List<Mismatch> mismatches(List<AlignedWord> words, FrameFit fit) {
        double perSecond = model.frontEnd().framesPerSecond();
        return fit.doubtfulSpans(perSecond).stream()
                .map(span -> new Mismatch(
                        span.first() / perSecond,
                        span.end() / perSecond,
                        words.stream()
                                .map(AlignedWord::word)
                                .filter(word -> word.endSeconds() > span.first() / perSecond
                                        && word.startSeconds() < span.end() / perSecond)
                                .map(Word::text)
                                .collect(Collectors.joining(" "))))
                .toList();
    }

    private List<AlignedWord> timed(List<String> words, Alignment alignment, FrameFit fit) {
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
            phones.add(new Word(
                    lexicon.phones().get(alignment.phones()[index]),
                    start / perSecond,
                    end / perSecond,
                    fit.confidence(start, end)));
            WordPosition position = alignment.positions()[index];
            if (position == WordPosition.LAST || position == WordPosition.ALONE) {
                double from = phones.get(0).startSeconds();
                double confidence = fit.confidence((int) Math.round(from * perSecond), end);
                Word word = new Word(words.get(timed.size()), from, end / perSecond, confidence);
                timed.add(new AlignedWord(word, phones));
                phones.clear();
            }
        }
        return timed;
    }
}
