package org.sonorant.internal.training.ngram;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.text.TextFile;

/**
 * How well a model predicts a text. Sentence ends are scored. Unknown words are not, and the next word has no history.
 *
 * @param words all words, the unknown ones included
 * @param logProbability the natural logarithm of everything that was scored
 */
public record Perplexity(long sentences, long words, long unknownWords, double logProbability) {
    /** Normalises a text as training does, and scores it. */
    public static Perplexity measure(NgramModel model, Path text) throws IOException {
        Map<String, Integer> ids = new HashMap<>();
        model.words().forEach(word -> ids.put(word, ids.size()));
        TextNormalizer normalizer = new TextNormalizer(ids.keySet());
        Perplexity total = new Perplexity(0, 0, 0, 0);
        try (BufferedReader in = TextFile.open(text)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                for (List<String> sentence : normalizer.sentences(line)) {
                    total = total.plus(model, ids, sentence);
                }
            }
        }
        if (total.words == 0) {
            throw new IOException(
                    text + ": the file has no words; give English text, a paragraph or a sentence a line");
        }
        return total;
    }

    public double value() {
        return Math.exp(-logProbability / (words - unknownWords + sentences));
    }

    public double unknownRate() {
        return (double) unknownWords / words;
    }

    private Perplexity plus(NgramModel model, Map<String, Integer> ids, List<String> sentence) {
        int state = model.startState();
        int unknown = 0;
        double sum = 0;
        for (String word : sentence) {
            Integer id = ids.get(word);
            if (id == null) {
                unknown++;
                state = NgramModel.EMPTY_HISTORY;
            } else {
                long step = model.advance(state, id);
                sum += LanguageModel.logProbabilityOf(step);
                state = LanguageModel.stateOf(step);
            }
        }
        sum += model.endLogProbability(state);
        return new Perplexity(sentences + 1, words + sentence.size(), unknownWords + unknown, logProbability + sum);
    }
}
