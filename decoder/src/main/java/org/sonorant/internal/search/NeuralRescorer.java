package org.sonorant.internal.search;

import static org.sonorant.internal.language.NeuralLanguageModel.END;
import static org.sonorant.internal.language.NeuralLanguageModel.UNKNOWN;
import static org.sonorant.internal.language.NgramModel.EMPTY_HISTORY;
import static org.sonorant.internal.search.Paths.NONE;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.graph.NeuralWords;
import org.sonorant.internal.language.LanguageModel;

/**
 * Rescores each word with the neural language model as a path names it (on-the-fly rescoring). A path that is too far
 * behind to have a {@linkplain Contexts context} keeps the n-gram's score.
 */
final class NeuralRescorer {
    static final float WEIGHT = 0.8f;
    // A model's word penalty suits its n-gram alone. With the network, it would drop too many words.
    static final float FOR_EACH_WORD = 0.3f;
    // The network's normaliser is a guess, and too low after a rare word is repeated. That word would never stop.
    static final float MOST_FOR_REPEAT = -3;

    private static final int CACHED = 1 << 11;

    private final NeuralWords words;
    private final Contexts contexts;
    // Paths name the same word after the same ones in frame after frame.
    private final int[] cachedWordings = new int[CACHED];
    private final float[] cachedGains = new float[CACHED];

    NeuralRescorer(NeuralWords words, WordHistory history) {
        this.words = words;
        contexts = new Contexts(words, history);
    }

    /** Starts an utterance that follows some words. */
    void restart(List<String> earlier) {
        contexts.restart(earlier);
        Arrays.fill(cachedWordings, NONE);
    }

    void endFrame(Paths paths, float bestScore) {
        contexts.prepare(paths, bestScore);
    }

    /** Returns what to add to the n-gram's log probability of a word after a wording. */
    float gain(int wording, int word) {
        int longer = WordHistory.longer(wording, word);
        int place = longer & (CACHED - 1);
        if (cachedWordings[place] != longer) {
            int slot = contexts.find(wording);
            if (slot == NONE || words.numberOf(word) == UNKNOWN) {
                return FOR_EACH_WORD;
            }
            cachedWordings[place] = longer;
            cachedGains[place] = gainOfMixing(
                    Math.min(
                            contexts.context(slot).logProbability(words.numberOf(word)),
                            word == contexts.lastWord(slot) ? MOST_FOR_REPEAT : 0),
                    LanguageModel.logProbabilityOf(words.ngram().advance(contexts.ngramState(slot), word)));
        }
        return FOR_EACH_WORD + cachedGains[place];
    }

    /**
     * Does the same for a word that starts one of the user's entries. The network knows nothing of those, so in its place
     * the entry has its own probability, without what the n-gram takes for backing off to it.
     */
    float gainOfEntry(int wording) {
        int slot = contexts.find(wording);
        float backingOff = 0;
        for (int state = slot == NONE ? EMPTY_HISTORY : contexts.ngramState(slot);
                state != EMPTY_HISTORY;
                state = words.ngram().backoffState(state)) {
            backingOff += words.ngram().backoffWeight(state);
        }
        return FOR_EACH_WORD + gainOfMixing(0, backingOff);
    }

    boolean isAdded(int word) {
        return words.isAdded(word);
    }

    /** Does the same for the end of the utterance. */
    float gainOfEnd(int wording) {
        int slot = contexts.find(wording);
        return slot == NONE
                ? 0
                : gainOfMixing(
                        contexts.context(slot).logProbability(END),
                        words.ngram().endLogProbability(contexts.ngramState(slot)));
    }

    /** The mixture is linear, so the network can take at most 1.6 nats from what an n-gram has learned of a user's texts. */
    private static float gainOfMixing(float neural, float ngram) {
        return (float) StrictMath.log(1 - WEIGHT + WEIGHT * StrictMath.exp(neural - ngram));
    }
}
