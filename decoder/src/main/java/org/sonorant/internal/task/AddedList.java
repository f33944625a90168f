package org.sonorant.internal.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonorant.internal.graph.AddedWords;
import org.sonorant.internal.spoken.Readings;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.Spellings.Spelling;

/**
 * A user's word list as the search hears it and as it is written. A word with digits or signs and no phones is heard as
 * the words that are said for it, so results stay in spoken form.
 *
 * @param dictionary with the list's pronunciations
 * @param phrases one for each way to say an entry
 */
public record AddedList(Dictionary dictionary, List<AddedWords.Phrase> phrases, List<List<Spelling>> spellings) {
    /** Where warnings go unless the caller takes them. */
    public static final Consumer<String> LOG =
            line -> System.getLogger(AddedList.class.getName()).log(System.Logger.Level.WARNING, line);

    private static final int MOST_WAYS = 6;

    public static AddedList of(UserText text, Dictionary known) throws IOException {
        return of(text, known, LOG);
    }

    static AddedList of(UserText text, Dictionary known, Consumer<String> warnings) throws IOException {
        WordFile file = new WordFile(text, known.lexicon().phones(), warnings);
        Dictionary dictionary = known.with(file.pronunciations());
        List<AddedWords.Phrase> phrases = new ArrayList<>();
        List<List<Spelling>> spellings = new ArrayList<>();
        for (WordFile.Line line : file.lines()) {
            float boost = line.phrase().boost();
            try {
                for (List<Spelling> way : waysToSay(line, dictionary, text)) {
                    phrases.add(new AddedWords.Phrase(Spellings.spoken(way), boost));
                    // An entry that is there to be heard less says nothing of how to write.
                    if (boost >= 0) {
                        spellings.add(way);
                    }
                }
            } catch (IOException e) {
                warnings.accept(WordFile.leftOut(e));
            }
        }
        if (phrases.isEmpty()) {
            throw new IOException(
                    text.name() + ": the list has no words to add; write a word or a phrase on each line");
        }
        return new AddedList(dictionary, phrases, spellings);
    }

    private static List<List<Spelling>> waysToSay(WordFile.Line line, Dictionary dictionary, UserText text)
            throws IOException {
        List<List<Spelling>> ways = List.of(List.of());
        for (int index = 0; index < line.spellings().size(); index++) {
            String written = line.spellings().get(index);
            String word = line.phrase().words().get(index);
            List<List<String>> readings = dictionary.canPronounce(word)
                    ? List.of(List.of(word))
                    : Readings.of(written).stream()
                            .filter(words -> words.stream().allMatch(dictionary::canPronounce))
                            .toList();
            if (readings.isEmpty()) {
                throw Dictionary.unpronounceable(word, text, line.number());
            }
            ways = ways.stream()
                    .flatMap(start -> readings.stream()
                            .map(words -> Stream.concat(start.stream(), Stream.of(new Spelling(written, words)))
                                    .toList()))
                    .limit(MOST_WAYS)
                    .toList();
        }
        List<List<Spelling>> fitting = ways.stream()
                .filter(way -> Spellings.spoken(way).size() <= WordFile.MOST_WORDS_IN_A_PHRASE)
                .toList();
        if (fitting.isEmpty()) {
            throw text.mistake(
                    line.number(),
                    "it takes more than " + WordFile.MOST_WORDS_IN_A_PHRASE + " words to say; shorten it");
        }
        return fitting;
    }
}
