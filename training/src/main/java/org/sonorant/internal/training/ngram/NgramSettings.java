package org.sonorant.internal.training.ngram;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.sonorant.internal.language.NgramModel;

/**
 * What to estimate an n-gram from, and how large it may be.
 *
 * @param heldOut the texts on which the sources' weights are fitted; without any, sources weigh as much as they have words
 * @param vocabularySize the most words to keep
 * @param allowedWords the only words that may be kept, usually those of a lexicon
 * @param maxNgrams the most n-grams to keep, of all orders together; unigrams are never pruned
 * @param progress takes one line for each step
 */
public record NgramSettings(
        List<Path> sources,
        List<HeldOut> heldOut,
        int order,
        int vocabularySize,
        Optional<Set<String>> allowedWords,
        int maxNgrams,
        Consumer<String> progress) {

    /**
     * A text of the kind that users will speak. It may be one of the sources: blocks of it are then set aside while the
     * weights are fitted.
     *
     * @param weight how much it counts against the other held-out texts, whatever their lengths
     */
    public record HeldOut(Path file, double weight) {
        public HeldOut {
            require(weight > 0 && Double.isFinite(weight), file + ": the weight must be a number above 0");
        }
    }

    public NgramSettings {
        sources = List.copyOf(sources);
        heldOut = List.copyOf(heldOut);
        require(!sources.isEmpty(), "there is no text to learn from; name at least one file");
        require(order >= 1 && order <= NgramModel.MAX_ORDER, "the order must be from 1 to " + NgramModel.MAX_ORDER);
        require(
                vocabularySize >= 1 && vocabularySize <= NgramModel.MAX_WORDS,
                "the vocabulary size must be from 1 to " + NgramModel.MAX_WORDS);
        require(maxNgrams >= 1, "the number of n-grams must be at least 1");
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
