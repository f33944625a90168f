package org.sonorant;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.written.Token;

/** A finished utterance. It is immutable, and later releases may tell more of it. */
public final class FinalResult {
    private final Builder parts;

    /** Makes results, for tests and for programs that change them. */
    public static final class Builder {
        private final String stream;
        private final long utterance;
        private final double audioSeconds;
        private final List<Word> words;
        private List<Word> writtenWords;
        private List<String> tags = List.of();
        private List<Alternative> alternatives = List.of();
        private List<Word> spots = List.of();
        private Optional<String> environment = Optional.empty();

        private Builder(String stream, long utterance, double audioSeconds, List<Word> words) {
            this.stream = stream;
            this.utterance = utterance;
            this.audioSeconds = audioSeconds;
            this.words = List.copyOf(words);
            writtenWords = this.words;
        }

        public Builder writtenWords(List<Word> written) {
            writtenWords = List.copyOf(written);
            return this;
        }

        public Builder tags(List<String> said) {
            tags = List.copyOf(said);
            return this;
        }

        public Builder alternatives(List<Alternative> best) {
            alternatives = List.copyOf(best);
            return this;
        }

        public Builder spots(List<Word> phrases) {
            spots = List.copyOf(phrases);
            return this;
        }

        public Builder environment(Optional<String> background) {
            environment = background;
            return this;
        }

        public FinalResult build() {
            return new FinalResult(copy());
        }

        private Builder copy() {
            return new Builder(stream, utterance, audioSeconds, words)
                    .writtenWords(writtenWords)
                    .tags(tags)
                    .alternatives(alternatives)
                    .spots(spots)
                    .environment(environment);
        }

        private List<Object> values() {
            return List.of(
                    stream, utterance, audioSeconds, words, writtenWords, tags, alternatives, spots, environment);
        }
    }

    private FinalResult(Builder parts) {
        this.parts = parts;
    }

    /** Begins a result of words alone, which are written as they were spoken. */
    public static Builder builder(String stream, long utterance, double audioSeconds, List<Word> words) {
        return new Builder(stream, utterance, audioSeconds, words);
    }

    /** Begins a changed copy. */
    public Builder toBuilder() {
        return parts.copy();
    }

    /** Returns the name of the stream. */
    public String stream() {
        return parts.stream;
    }

    /** Returns its number in the stream, from 0. */
    public long utterance() {
        return parts.utterance;
    }

    /** Returns how much audio it took to know this. */
    public double audioSeconds() {
        return parts.audioSeconds;
    }

    /** Returns at least one word, in spoken form. */
    public List<Word> words() {
        return parts.words;
    }

    /**
     * Returns the words as people write them, each with its punctuation and its times. One may stand for several spoken
     * words, as "$25" and "March 3" do, and then has the lowest of their confidences.
     */
    public List<Word> writtenWords() {
        return parts.writtenWords;
    }

    /** Returns the tags of the grammar's parts that were said, each where its part ends. */
    public List<String> tags() {
        return parts.tags;
    }

    /** Returns, if it was {@linkplain RecognizerOptions#withAlternatives asked for}, an N-best list with the text itself first. */
    public List<Alternative> alternatives() {
        return parts.alternatives;
    }

    /** Returns the phrases that were looked for and said. */
    public List<Word> spots() {
        return parts.spots;
    }

    /** Returns the background of the words, if the acoustic model is of the family {@code coupled}. */
    public Optional<String> environment() {
        return parts.environment;
    }

    /** Returns the words, with a space between them. */
    public String text() {
        return words().stream().map(Word::text).collect(Collectors.joining(" "));
    }

    /**
     * Returns the text for people to read, with capitals, punctuation and numerals. It has line breaks only if they were
     * {@linkplain RecognizerOptions#withDictation dictated}.
     */
    public String written() {
        return Token.join(writtenWords().stream().map(Word::text).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FinalResult that && parts.values().equals(that.parts.values());
    }

    @Override
    public int hashCode() {
        return parts.values().hashCode();
    }

    @Override
    public String toString() {
        return "FinalResult" + parts.values();
    }
}
