package org.sonorant.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.Alternative;
import org.sonorant.Word;

class RedactionTest {
    @Test
    void pendingWordsStopWhereANumberMayStart() {
        assertThat(Redaction.ofPending(List.of("it", "is", "five", "one", "of")))
                .isEqualTo("it is #");
        assertThat(Redaction.ofPending(List.of("it", "is", "for", "fine"))).isEqualTo("it is");
    }

    @Test
    void anAlternativeShowsNoWordInADigitsPlace() {
        List<Word> spoken = words("gate six please", 0);
        List<Alternative> heard = List.of(
                new Alternative("gate six please", 0.5),
                new Alternative("gate sticks please", 0.25),
                new Alternative("eight six please", 0.25));

        assertThat(Redaction.AT_START.ofAlternatives(heard, spoken, Redaction.AT_START.of(spoken, true)))
                .containsExactly(new Alternative("gate # please", 0.75), new Alternative("# # please", 0.25));
    }

    @Test
    void aRevisionShowsNoWordInADigitsPlace() {
        assertThat(Redaction.AT_START.ofRevision(words("gate sticks please", 0), words("gate # please", 0)))
                .isEqualTo(words("gate # please", 0));
    }

    @Test
    void aNumberGoesOnAfterAPauseButNotForEver() {
        Redaction next = Redaction.AT_START.after(Redaction.AT_START.of(words("five five", 0), true));

        assertThat(next.of(words("oh", 5), true)).containsExactly(new Word("#", 5, 6, 1));
        assertThat(next.of(words("oh", 60), true)).extracting(Word::text).containsExactly("oh");
    }

    @Test
    void tagsAndSpellingsKeepNoValue() {
        assertThat(Redaction.ofTags(List.of("timer", "minutes=5", "FIVE"))).containsExactly("timer", "#", "#");
        assertThat(Redaction.ofWritten("a Boeing 747-400, or $5.")).isEqualTo("a Boeing #, or #.");
    }

    private static List<Word> words(String text, int start) {
        String[] texts = text.split(" ", -1);
        return IntStream.range(0, texts.length)
                .mapToObj(index -> new Word(texts[index], start + index, start + index + 1, 1))
                .toList();
    }
}
