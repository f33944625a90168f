package org.sonorant.alignment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.forced.SpokenLines;
import org.sonorant.internal.forced.WordAligner;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;

/**
 * Finds the times of the words and phones of a known transcript. It is immutable, so load it once and share it. It
 * needs no language model, and holds all frames of a recording in memory.
 */
public final class ForcedAligner {
    private final Acoustics model;
    private final Dictionary dictionary;
    private final TextWriter writer;

    private ForcedAligner(Acoustics model, Dictionary dictionary, TextWriter writer) {
        this.model = model;
        this.dictionary = dictionary;
        this.writer = writer;
    }

    /** Loads the English model from the class path. */
    public static ForcedAligner english() throws IOException {
        return english(RecognizerOptions.defaults());
    }

    /** Loads the English model from the class path. Of the options, only the acoustic model counts. */
    public static ForcedAligner english(RecognizerOptions options) throws IOException {
        return of(ModelFiles.english(), options);
    }

    /** Loads the large English model from the class path, as {@link org.sonorant.Recognizer#englishLarge()} does. */
    public static ForcedAligner englishLarge() throws IOException {
        return of(ModelFiles.englishLarge(), RecognizerOptions.defaults());
    }

    /**
     * Loads a model from a folder or a jar. Of the options, only the acoustic model counts.
     *
     * @throws org.sonorant.model.ModelException if it is missing, damaged, too old or too new
     */
    public static ForcedAligner load(Path model, RecognizerOptions options) throws IOException {
        return of(ModelFiles.named(model), options);
    }

    /**
     * Returns an aligner that takes pronunciations from a word list. Other unknown words are pronounced from their spelling.
     *
     * @param file as for {@link org.sonorant.Recognizer#withWords(Path)}
     * @throws IOException with the file, the line and the cause of a mistake
     */
    public ForcedAligner withWords(Path file) throws IOException {
        return new ForcedAligner(model, dictionary.with(UserText.read(file)), writer);
    }

    /**
     * Aligns a source of any sample rate with a text file, and closes it.
     *
     * @param name appears in the results
     * @param transcript all that is said, as ordinary text or subtitles: capitals, punctuation and digits are read as they
     *     are spoken, and speakers' names and notes in square brackets are passed over
     * @throws IOException if the transcript has no words or does not fit the audio, or that lasts over 12 hours
     */
    public AlignedTranscript align(AudioSource source, String name, Path transcript) throws IOException {
        try (source) {
            return align(source, name, UserText.read(transcript).content(), transcript.toString());
        }
    }

    /** Does as {@link #align(AudioSource, String, Path)} with the text of a transcript. */
    public AlignedTranscript alignText(AudioSource source, String name, String transcript) throws IOException {
        try (source) {
            return align(source, name, UserText.of("transcript", transcript).content(), "transcript");
        }
    }

    private AlignedTranscript align(AudioSource source, String name, String text, String textName) throws IOException {
        if (source.declaredSeconds().orElse(0)
                > Duration.ofHours(WordAligner.LONGEST_HOURS).toSeconds()) {
            throw new IOException(name + ": it lasts over " + WordAligner.LONGEST_HOURS
                    + " hours, which is too long to align; cut it and its transcript into parts");
        }
        TextNormalizer normalizer = new TextNormalizer(
                word -> !dictionary.lexicon().pronunciations(word).isEmpty());
        List<String> said = SpokenLines.of(text).stream()
                .flatMap(line -> normalizer.words(line).stream())
                .toList();
        if (said.isEmpty()) {
            throw new IOException(textName + ": the transcript has no words; write what is said in it");
        }
        return new WordAligner(model, dictionary.lexiconFor(said))
                .alignAndJudge(source, said)
                .map(result -> new AlignedTranscript(name, result.words(), result.mismatches(), writer))
                .orElseThrow(() -> new IOException(textName + ": the words don't fit " + name + ", or that lasts over "
                        + WordAligner.LONGEST_HOURS + " hours; check that they are all, and only, what is said"));
    }

    private static ForcedAligner of(ModelFiles files, RecognizerOptions options) throws IOException {
        String acoustic = options.acoustic().orElse(files.acousticNames().get(0));
        Acoustics model = files.acoustics(acoustic);
        model.frontEnd().prepare();
        return new ForcedAligner(model, Dictionary.of(files), new TextWriter(files.tagger(), Spellings.NONE, false));
    }
}
