package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.numerals.NumberMask;

/** The last words of a stream, from which the neural language model goes on. An empty one stands between utterances. */
final class EarlierWords {
    private static final int MOST_WORDS = 16;
    // A user's word may have any length, and a saved string may not.
    private static final int MOST_LETTERS = 100;
    // It is no word, as the network would expect more of any number that stood in.
    private static final String ANY_NUMBER = "#";

    private List<String> words = List.of();

    List<String> words() {
        return words;
    }

    void clear() {
        words = List.of();
    }

    /** They are saved, so no number is kept. That holds without redaction too, which then changes no other word. */
    void add(List<Word> utterance) {
        List<String> spoken = utterance.stream().map(Word::text).toList();
        List<Boolean> hidden = NumberMask.of(spoken, words.contains(ANY_NUMBER), true);
        List<String> all = new ArrayList<>(words);
        all.add("");
        for (int i = 0; i < spoken.size(); i++) {
            String word = hidden.get(i) ? ANY_NUMBER : spoken.get(i);
            if (i == 0 || !hidden.get(i) || !hidden.get(i - 1)) {
                all.add(word.substring(0, Math.min(MOST_LETTERS, word.length())));
            }
        }
        words = List.copyOf(all.subList(Math.max(0, all.size() - MOST_WORDS), all.size()));
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(String.join(" ", words));
    }

    void restore(DataInput in) throws IOException {
        String text = in.readUTF();
        words = text.isEmpty() ? List.of() : List.of(text.split(" "));
    }
}
