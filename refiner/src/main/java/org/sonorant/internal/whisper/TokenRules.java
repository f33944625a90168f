package org.sonorant.internal.whisper;

import java.util.BitSet;
import java.util.stream.Stream;
import org.sonorant.internal.checkpoint.JsonObject;

/**
 * The tokens that steer a model to write English without timestamps.
 *
 * @param start what the decoder is given before the text
 * @param previous opens the text before the utterance
 * @param noSpeech is what the model predicts after the first of {@code start} when it hears none
 * @param suppressed those that are never written, such as notes of music and brackets
 * @param suppressedFirst those that no text starts with
 */
record TokenRules(int[] start, int end, int previous, int noSpeech, BitSet suppressed, BitSet suppressedFirst) {
    private static final int MULTILINGUAL_VOCABULARY = 51_865;

    /** Takes {@code generation_config.json}, or for an older model {@code config.json}. */
    static TokenRules of(JsonObject settings, Tokenizer tokenizer, int vocabulary) {
        Stream<String> task = settings.flag("is_multilingual", vocabulary >= MULTILINGUAL_VOCABULARY)
                ? Stream.of("startoftranscript", "en", "transcribe", "notimestamps")
                : Stream.of("startoftranscript", "notimestamps");
        int[] start = task.mapToInt(name -> tokenizer.id("<|" + name + "|>")).toArray();
        int end = tokenizer.id("<|endoftext|>");
        BitSet suppressed = listed(settings, "suppress_tokens", end);
        suppressed.set(end + 1, vocabulary);
        BitSet first = listed(settings, "begin_suppress_tokens", end);
        first.or(suppressed);
        first.set(end);
        // Its name differs among the models, and its place does not.
        int noSpeech = tokenizer.id("<|startofprev|>") + 1;
        if (noSpeech >= vocabulary) {
            throw new IllegalArgumentException("its tokenizer lacks <|nospeech|>");
        }
        return new TokenRules(start, end, noSpeech - 1, noSpeech, suppressed, first);
    }

    private static BitSet listed(JsonObject settings, String name, int end) {
        BitSet tokens = new BitSet();
        for (long token : settings.has(name) ? settings.numbers(name) : new long[0]) {
            if (token >= 0 && token < end) {
                tokens.set((int) token);
            }
        }
        return tokens;
    }
}
