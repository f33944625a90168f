package org.sonorant.internal.search;

import static org.sonorant.internal.language.NeuralLanguageModel.END;
import static org.sonorant.internal.search.Paths.NONE;
import static org.sonorant.internal.search.Paths.PAUSE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.graph.NeuralWords;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.language.NeuralLanguageModel.Context;
import org.sonorant.internal.language.NgramModel;

/**
 * The neural language model's contexts for the best {@linkplain WordHistory#wording wordings} of an utterance. After each
 * frame, the best few that lack one get it in one batch, so the cost has a bound however hard the speech is.
 */
final class Contexts {
    private static final int SLOTS = 32;
    private static final int BATCH = NeuralLanguageModel.MOST_AT_ONCE;
    private static final float WITHIN_NATS = 8;
    private static final int START = 0;
    private static final int INDEX_SIZE = 1 << 8;

    private final NeuralWords words;
    private final WordHistory history;
    private final Context[] contexts = new Context[SLOTS];
    private final int[] wordings = new int[SLOTS];
    private final int[] lastWords = new int[SLOTS];
    private final int[] ngramStates = new int[SLOTS];
    private final int[] lastNeeded = new int[SLOTS];
    // A hash table of the slots in use.
    private final byte[] index = new byte[INDEX_SIZE];
    private final Wish[] wishes = new Wish[BATCH];
    private final Context[] origins = new Context[BATCH];
    private final Context[] results = new Context[BATCH];
    private final int[] numbers = new int[BATCH];
    private @Nullable List<String> earlier;
    private int used;
    private int wished;
    private int frame;

    /** A word to read in the context of a slot, for a path with a score. */
    private static final class Wish {
        int origin;
        int word;
        int wording;
        float score;
    }

    Contexts(NeuralWords words, WordHistory history) {
        this.words = words;
        this.history = history;
        Arrays.setAll(contexts, slot -> words.model().new Context());
        Arrays.setAll(wishes, any -> new Wish());
    }

    /** Starts an utterance that follows some words. An empty one stands between utterances. */
    void restart(List<String> before) {
        if (!before.equals(earlier)) {
            earlier = before;
            origins[0] = contexts[START];
            origins[0].clear();
            before.forEach(
                    word -> readAtStart(word.isEmpty() ? END : words.model().numberOf(word)));
            readAtStart(END);
        }
        ngramStates[START] = words.ngram().startState();
        lastWords[START] = NONE;
        used = 1;
        frame = 0;
        renewIndex();
    }

    /** Returns the slot of a wording, or {@link Paths#NONE}. */
    int find(int wording) {
        int place = wording & (INDEX_SIZE - 1);
        while (index[place] != NONE && wordings[index[place]] != wording) {
            place = (place + 1) & (INDEX_SIZE - 1);
        }
        return index[place];
    }

    Context context(int slot) {
        return contexts[slot];
    }

    int lastWord(int slot) {
        return lastWords[slot];
    }

    /** Returns the n-gram's state after the same words, which a path may have left by backing off early. */
    int ngramState(int slot) {
        return ngramStates[slot];
    }

    /** Makes the contexts that the best paths will soon need. */
    void prepare(Paths paths, float bestScore) {
        frame++;
        wished = 0;
        for (int path = 0; path < paths.size(); path++) {
            if (paths.score(path) > bestScore - WITHIN_NATS) {
                wishFor(paths.history(path), paths.word(path), paths.score(path));
            }
        }
        if (wished > 0) {
            grantWishes();
        }
    }

    /** Goes back from a path's last word to the first that has not been read. */
    private void wishFor(int past, int lastWord, float score) {
        int word = lastWord;
        int slot = word < 0 ? NONE : find(WordHistory.longer(history.wording(past), word));
        if (slot != NONE) {
            lastNeeded[slot] = frame;
            return;
        }
        int entry = past;
        while ((slot = find(history.wording(entry))) == NONE && history.parent(entry) != NONE) {
            word = history.word(entry) == PAUSE ? word : history.word(entry);
            entry = history.parent(entry);
        }
        if (slot == NONE) {
            // The words before have been settled and forgotten.
            wish(START, history.word(entry), history.wording(entry), score);
            return;
        }
        lastNeeded[slot] = frame;
        if (word >= 0) {
            wish(slot, word, WordHistory.longer(wordings[slot], word), score);
        }
    }

    private void wish(int origin, int word, int wording, float score) {
        int worst = 0;
        for (int i = 0; i < wished; i++) {
            if (wishes[i].wording == wording) {
                wishes[i].score = Math.max(wishes[i].score, score);
                return;
            }
            worst = wishes[i].score < wishes[worst].score ? i : worst;
        }
        if (wished < BATCH || score > wishes[worst].score) {
            Wish wish = wishes[wished < BATCH ? wished++ : worst];
            wish.origin = origin;
            wish.word = word;
            wish.wording = wording;
            wish.score = score;
        }
    }

    private void grantWishes() {
        for (int i = 0; i < wished; i++) {
            lastNeeded[wishes[i].origin] = frame + 1;
        }
        for (int i = 0; i < wished; i++) {
            Wish wish = wishes[i];
            int slot = used < SLOTS ? used++ : leastNeeded();
            boolean isPlain = wish.word >= 0 && !words.isAdded(wish.word);
            origins[i] = contexts[wish.origin];
            numbers[i] = wish.word < 0 ? END : words.numberOf(wish.word);
            results[i] = contexts[slot];
            wordings[slot] = wish.wording;
            lastWords[slot] = wish.word;
            lastNeeded[slot] = frame + 1;
            ngramStates[slot] = isPlain
                    ? LanguageModel.stateOf(words.ngram().advance(ngramStates[wish.origin], wish.word))
                    : NgramModel.EMPTY_HISTORY;
        }
        words.model().advance(origins, numbers, results, wished);
        renewIndex();
    }

    private int leastNeeded() {
        int least = START + 1;
        for (int slot = least + 1; slot < SLOTS; slot++) {
            least = lastNeeded[slot] < lastNeeded[least] ? slot : least;
        }
        return least;
    }

    private void renewIndex() {
        Arrays.fill(index, (byte) NONE);
        for (int slot = 0; slot < used; slot++) {
            int place = wordings[slot] & (INDEX_SIZE - 1);
            while (index[place] != NONE) {
                place = (place + 1) & (INDEX_SIZE - 1);
            }
            index[place] = (byte) slot;
        }
    }

    private void readAtStart(int number) {
        numbers[0] = number;
        words.model().advance(origins, numbers, origins, 1);
    }
}
