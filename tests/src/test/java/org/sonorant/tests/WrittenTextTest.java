package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.benchmark.PunctuationScore;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.task.AddedList;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.internal.written.Token;

/** Written form with the English tagger. */
class WrittenTextTest {
    private static TextWriter writer;

    @BeforeAll
    static void load() throws IOException {
        writer = new TextWriter(ModelFiles.english().tagger(), Spellings.NONE, false);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            send twenty five dollars to ann by march third | Send $25 to Ann by March 3.
            what time does the train to london leave | What time does the train to London leave?
            yes i bought an iphone it was made for nasa | Yes, I bought an iPhone. It was made for NASA.
            i think we should um go home | I think we should, um, go home.
            um | Um.
            """)
    void writes(String spoken, String written) {
        assertThat(writer.writeUntimed(List.of(spoken.split(" ")), new BitSet(), Ending.FINAL)
                        .text())
                .isEqualTo(written);
    }

    @Test
    void aSentenceGoesOnAfterABreathButNotAfterALongSilence() {
        TextWriter.Written first = write("do you want to go to the", 0, OpenSentence.NONE);

        assertThat(first.text()).isEqualTo("Do you want to go to the");
        assertThat(write("park with us", 3, first.open()).text()).isEqualTo("park with us?");
        assertThat(write("park with us", 30, first.open()).text()).startsWith("Park");
    }

    @ParameterizedTest
    @CsvSource({"4, we talked about it.", "5, we talked about it yesterday."})
    void aPauseSaysWhereASentenceEndsIfTheWordsAllowEither(int wordsBeforePause, String sentence) {
        List<Token> words = new ArrayList<>();
        for (String word : "we talked about it yesterday we made a decision".split(" ")) {
            double start = 0.3 * words.size() + (words.size() < wordsBeforePause ? 0 : 0.5);
            words.add(new Token(word, start, start + 0.3));
        }

        assertThat(writer.write(words, OpenSentence.NONE, Ending.FINAL).text()).startsWithIgnoringCase(sentence);
    }

    @Test
    void aLongLineIsWrittenAlikeThroughout() {
        List<String> words =
                List.of("thank you very much how are you ".repeat(100).split(" "));

        List<String> texts = writer.writeUntimed(words, new BitSet(), Ending.FINAL).tokens().stream()
                .map(Token::text)
                .toList();

        assertThat(texts).hasSameSizeAs(words);
        assertThat(texts.subList(70, 630)).isEqualTo(texts.subList(77, 637));
    }

    @Test
    void addedWordsMayHaveDigitsAndSigns() throws IOException {
        AddedList list =
                AddedList.of(UserText.of("words", "Office 365\nAT&T\nkubectl"), Dictionary.of(ModelFiles.english()));
        var spelling = new TextWriter(writer.tagger(), Spellings.NONE.plus(list.spellings()), false);
        List<String> said = List.of("we use office three sixty five with kubectl at a t and t".split(" "));

        assertThat(list.phrases())
                .extracting(phrase -> String.join(" ", phrase.words()))
                .contains("office three sixty five", "office three six five", "a t and t");
        assertThat(spelling.writeUntimed(said, new BitSet(), Ending.FINAL).text())
                .isEqualTo("We use Office 365 with kubectl at AT&T.");
    }

    @Test
    void theScoreCountsMarksAndCapitalsInsideALine() {
        var plain =
                new PunctuationScore(new TextWriter(Optional.empty(), Spellings.NONE, true), new TextNormalizer(), 0);

        // Dictation puts its marks after the word before the command.
        plain.add("Then I met Mr. Lee, comma here.");

        assertThat(plain.capitals.f1()).isEqualTo(200.0 * 1 / (1 + 3));
        assertThat(plain.commas.f1()).isEqualTo(100);
    }

    /** Says words one after the other. */
    private static TextWriter.Written write(String said, double seconds, OpenSentence before) {
        List<Token> words = new ArrayList<>();
        for (String word : said.split(" ")) {
            words.add(new Token(word, seconds, seconds + 0.35));
            seconds += 0.35;
        }
        return writer.write(words, before, Ending.PAUSE);
    }
}
