package org.sonorant;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sonorant.internal.written.Token;

/**
 * A finished utterance.
 *
 * @param stream the name of the stream
 * @param utterance counts from 0 in the stream
 * @param audioSeconds how much audio it took to know this
 * @param words at least one
 * @param tags those of the grammar's parts that were said, each where its part ends
 * @param alternatives if {@linkplain RecognizerOptions#withAlternatives asked for}, an N-best list, the text itself first
 * @param spots the phrases that were looked for and said
 * @param environment the background of the words, if the acoustic model is of the family {@code coupled}
 * @param writtenWords the words as people write them, each with its punctuation and its times. One may stand for
 *     several spoken words, as "$25" and "March 3" do, and then has the lowest of their confidences
 */
public record FinalResult(
        String stream,
        long utterance,
        double audioSeconds,
        List<Word> words,
        List<String> tags,
        List<Alternative> alternatives,
        List<Word> spots,
        Optional<String> environment,
        List<Word> writtenWords) {
    /** Keeps its own copies of the lists. */
    public FinalResult {
        words = List.copyOf(words);
        tags = List.copyOf(tags);
        alternatives = List.copyOf(alternatives);
        spots = List.copyOf(spots);
        writtenWords = List.copyOf(writtenWords);
    }

    /** Makes a result whose words are written as they were spoken. */
    public FinalResult(
            String stream,
            long utterance,
            double audioSeconds,
            List<Word> words,
            List<String> tags,
            List<Alternative> alternatives,
            List<Word> spots,
            Optional<String> environment) {
        this(stream, utterance, audioSeconds, words, tags, alternatives, spots, environment, words);
    }

    /** Makes a result of words alone. */
    public FinalResult(String stream, long utterance, double audioSeconds, List<Word> words) {
        this(stream, utterance, audioSeconds, words, List.of(), List.of(), List.of(), Optional.empty());
    }

    /** Returns the words, with a space between them. */
    public String text() {
        return words.stream().map(Word::text).collect(Collectors.joining(" "));
    }

    /**
     * Returns the text for people to read, with capitals, punctuation and numerals. It has line breaks only if they were
     * {@linkplain RecognizerOptions#withDictation dictated}.
     */
    public String written() {
        return Token.join(writtenWords.stream().map(Word::text).toList());
    }

    /** Returns a copy with other written words. */
    public FinalResult withWrittenWords(List<Word> others) {
        return new FinalResult(stream, utterance, audioSeconds, words, tags, alternatives, spots, environment, others);
    }
}
