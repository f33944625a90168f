package org.sonorant.internal.graph;

import static org.sonorant.internal.language.NeuralLanguageModel.UNKNOWN;

import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.language.WordList;

/** Ties a neural language model to the words of an n-gram's graph. */
public final class NeuralWords {
    private final NeuralLanguageModel model;
    private final WordScores ngram;
    private final WordList words;
    // Zero until it is first asked for. Threads that race write the same.
    private final int[] numbers;

    NeuralWords(NeuralLanguageModel model, WordScores ngram, WordList words) {
        this.model = model;
        this.ngram = ngram;
        this.words = words;
        numbers = new int[words.size()];
    }

    public NeuralLanguageModel model() {
        return model;
    }

    /** Returns the n-gram without any added words. */
    public WordScores ngram() {
        return ngram;
    }

    public boolean isAdded(int word) {
        return word >= numbers.length;
    }

    /** Returns the model's number for a word of the graph. */
    public int numberOf(int word) {
        if (isAdded(word)) {
            return UNKNOWN;
        }
        if (numbers[word] == 0) {
            numbers[word] = model.numberOf(words.get(word));
        }
        return numbers[word];
    }
}
