package org.sonorant.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonorant.Word;

/** Finds phrases among an utterance's stable words, as those come. */
final class Spotter {
    private final Map<String, List<List<String>>> byLastWord;
    private final List<Word> found = new ArrayList<>();

    Spotter(List<List<String>> phrases) {
        byLastWord = phrases.stream().collect(Collectors.groupingBy(phrase -> phrase.get(phrase.size() - 1)));
    }

    /** Looks for the phrases that end with the last of the words that are shown, in which numbers may be hidden. */
    void look(List<Word> spoken, List<Word> shown) {
        int end = shown.size();
        for (List<String> phrase : byLastWord.getOrDefault(spoken.get(end - 1).text(), List.of())) {
            int start = Math.max(0, end - phrase.size());
            List<Word> last = spoken.subList(start, end);
            if (last.stream().map(Word::text).toList().equals(phrase)) {
                found.add(new Word(
                        shown.subList(start, end).stream().map(Word::text).collect(Collectors.joining(" ")),
                        last.get(0).startSeconds(),
                        last.get(last.size() - 1).endSeconds(),
                        last.stream().mapToDouble(Word::confidence).min().orElseThrow()));
            }
        }
    }

    /** Returns what it has found since it was last emptied. */
    List<Word> found() {
        return found;
    }
}
