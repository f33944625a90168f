package org.sonorant.internal.search;

import static org.sonorant.internal.search.Paths.NONE;
import static org.sonorant.internal.search.Paths.PAUSE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.language.NgramModel;

/** What a search adds to a word's score beside the n-gram: the opinions of a neural language model and of a CTC head. */
public final class Rescoring {
    private final WordHistory history;
    private List<String> words = List.of();
    private List<String> earlier = List.of();
    private @Nullable SearchGraph used;
    private @Nullable NeuralRescorer neural;
    private @Nullable CtcRescorer ctc;

    Rescoring(WordHistory history) {
        this.history = history;
    }

    /** Says which words came before the next utterance, with an empty one between utterances. */
    public void follow(List<String> before) {
        earlier = before;
    }

    /** Says which CTC head to ask, if any. */
    public void ask(@Nullable CtcRescorer head) {
        ctc = head;
    }

    void use(SearchGraph graph) {
        if (!graph.equals(used)) {
            used = graph;
            words = graph.words();
            neural = graph.neural().map(own -> new NeuralRescorer(own, history)).orElse(null);
        }
    }

    void restart() {
        if (neural != null) {
            neural.restart(earlier);
        }
    }

    void endFrame(Paths paths, int best) {
        if (neural != null) {
            neural.endFrame(paths, paths.score(best));
        }
    }

    /** Returns the gain of a word whose last phone begins, and which is read in a state of the n-gram. */
    float ofNamedWord(int past, int word, int languageState) {
        if (neural == null) {
            return 0;
        }
        return neural.isAdded(word) && languageState == NgramModel.EMPTY_HISTORY
                ? neural.gainOfEntry(history.wording(past))
                : neural.gain(history.wording(past), word);
    }

    /** Returns the further gain of a word, or of a pause, that ends. */
    float ofEndedWord(int past, int word) {
        if (ctc == null || word == PAUSE) {
            return 0;
        }
        int before = history.word(past) == PAUSE ? history.parent(past) : past;
        return before == NONE || history.word(before) == PAUSE
                ? ctc.gain(words.get(word), history.end(past))
                : ctc.gain(words.get(history.word(before)), history.start(before), words.get(word), history.end(past));
    }

    /** Returns the gain of ending the utterance in a word's last phone, or in a pause. */
    float ofEnding(int past, int word) {
        int wording = word == PAUSE ? history.wording(past) : WordHistory.longer(history.wording(past), word);
        return ofEndedWord(past, word) + (neural == null ? 0 : neural.gainOfEnd(wording));
    }
}
