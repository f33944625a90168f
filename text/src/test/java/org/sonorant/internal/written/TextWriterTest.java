package org.sonorant.internal.written;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.written.Spellings.Spelling;

/** Writing without a tagger. {@code WrittenTextTest} has the English one. */
class TextWriterTest {
    private static final TextWriter PLAIN = new TextWriter(Optional.empty(), Spellings.NONE, false);
    private static final TextWriter DICTATION = new TextWriter(Optional.empty(), Spellings.NONE, true);

    @Test
    void eachUtteranceGetsNumeralsWithTheirTimesAndAFirstCapital() {
        TextWriter.Written written = write(PLAIN, "send twenty five dollars i said period", OpenSentence.NONE);

        assertThat(written.tokens())
                .containsExactly(
                        new Token("Send", 0, 1),
                        new Token("$25", 1, 4),
                        new Token("I", 4, 5),
                        new Token("said", 5, 6),
                        new Token("period", 6, 7));
        assertThat(written.open()).isEqualTo(OpenSentence.NONE);
    }

    @Test
    void dictatedMarksAreObeyedUnlessTheyFollowAnArticle() {
        String said =
                "dear sir comma new paragraph is a new line twenty comma five question mark new line the period ended period";

        assertThat(write(DICTATION, said, OpenSentence.NONE).text())
                .isEqualTo("Dear sir,\n\nIs a new line 20, five?\nThe period ended.");
    }

    @Test
    void aDictatedSentenceGoesOnUntilItsMark() {
        OpenSentence open = write(DICTATION, "we came", OpenSentence.NONE).open();

        assertThat(write(DICTATION, "and left", open).text()).isEqualTo("and left");
        assertThat(write(DICTATION, "period then", open).text()).isEqualTo(". Then");
    }

    @Test
    void addedWordsKeepTheirSpellingBeforeAnyRule() {
        Spellings spellings = Spellings.NONE.plus(List.of(
                List.of(
                        new Spelling("Office", List.of("office")),
                        new Spelling("365", List.of("three", "sixty", "five"))),
                List.of(new Spelling("iPod", List.of("ipod"))),
                List.of(new Spelling("twenty", List.of("twenty")))));
        var writer = new TextWriter(Optional.empty(), spellings, false);

        assertThat(write(writer, "ipod or office three sixty five in the office of twenty", OpenSentence.NONE)
                        .text())
                .isEqualTo("iPod or Office 365 in the office of 20");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            One, five, two, three, six.        | 15236.
            It is 20, 5 milligrams.            | It is 25 mg.
            He was 20. 5 people came.          | He was 20. Five people came.
            so Mr. Faber left. then we did.    | So Mr. Faber left. Then we did.
            I'll try, sir," he said.           | I'll try, sir, he said.
            He said, "wait.                    | He said, wait.
            "Who?" he asked. “Me.” and so on... or not | "Who?" he asked. "Me." And so on... or not
            A well-known firm, etc. and so on. | A well-known firm, etc. and so on.
            """)
    void aDraftKeepsItsMarksAndSpellingsButNotItsNumbersOrALoneQuotationMark(String draft, String expected) {
        List<Token> words = new ArrayList<>();
        List<WordDraft> drafts = new ArrayList<>();
        String[] written = draft.split(" ", -1);
        for (int at = 0; at < written.length; at++) {
            List<String> spoken = new TextNormalizer().words(written[at]);
            spoken.forEach(word -> words.add(new Token(word, words.size(), words.size() + 1)));
            drafts.addAll(WordDraft.of(written[at], spoken, at == 0, at + 1 < written.length ? written[at + 1] : ""));
        }

        assertThat(PLAIN.write(words, drafts, OpenSentence.NONE, Ending.FINAL).text())
                .isEqualTo(expected);
    }

    @Property(seed = "1", tries = 500)
    void everyWordIsInOneTokenInOrderAndOnlyTheRulesChangeIt(@ForAll long seed) {
        var random = new Random(seed);
        String[] pool =
                ("a and oh point one two five twelve twenty thirty hundred thousand million first second tenth the of at in to "
                                + "may march dollars cents percent minus p m i dot com double nineties cat o'clock c's")
                        .split(" ");
        List<String> words = random.ints(1 + random.nextInt(12), 0, pool.length)
                .mapToObj(index -> pool[index])
                .toList();

        int next = 0;
        for (Token token : PLAIN.writeUntimed(words, new BitSet(), Ending.FINAL).tokens()) {
            assertThat(token.startSeconds()).isEqualTo(next).isLessThan(token.endSeconds());
            List<String> own = words.subList(next, (int) token.endSeconds());
            if (!token.text().matches(".*[\\d.].*")) {
                assertThat(token.text()).isEqualToIgnoringCase(String.join("", own));
            }
            next += own.size();
        }
        assertThat(next).isEqualTo(words.size());
    }

    private static TextWriter.Written write(TextWriter writer, String said, OpenSentence before) {
        List<Token> words = new ArrayList<>();
        for (String word : said.split(" ", -1)) {
            words.add(new Token(word, words.size(), words.size() + 1));
        }
        return writer.write(words, before, Ending.PAUSE);
    }
}
