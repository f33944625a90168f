package org.sonorant.internal.subtitles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.written.Token;

class CueTest {
    @Property(seed = "1", tries = 100)
    void cuesKeepEveryWordInTwoShortLines(@ForAll long seed) {
        var random = new Random(seed);
        List<Token> words = new ArrayList<>();
        for (double time = 0; words.size() < 80; time += random.nextInt(6) == 0 ? random.nextDouble(1.5) : 0) {
            words.add(new Token("x".repeat(1 + random.nextInt(20)), time, time += 0.3));
        }

        List<Cue> cues = Cue.of(words, CueShape.USUAL);

        assertThat(cues.stream().flatMap(cue -> cue.lines().stream()).flatMap(line -> Stream.of(line.split(" "))))
                .containsExactlyElementsOf(words.stream().map(Token::text).toList());
        assertThat(cues).allSatisfy(cue -> {
            assertThat(cue.lines()).hasSizeBetween(1, 2).allMatch(line -> line.length() <= 42);
            assertThat(cue.endSeconds() - cue.startSeconds()).isLessThanOrEqualTo(7);
        });
    }

    @Test
    void aTitleStaysWithItsName() {
        String said =
                "They went through all the wreckage with Mr. Faber and then they saw the frightful end of it all.";

        assertThat(Cue.of(evenly(said.split(" ")), CueShape.USUAL))
                .flatExtracting(Cue::lines)
                .noneMatch(line -> line.endsWith("Mr."));
    }

    @Test
    void aCueEndsWithItsSentenceUnlessThatWouldOnlyFlashUp() {
        assertThat(Cue.of(evenly("Yes.", "We", "came", "home.", "Did", "you", "stay?"), CueShape.USUAL))
                .flatExtracting(Cue::lines)
                .containsExactly("Yes. We came home.", "Did you stay?");
    }

    @Test
    void dictatedBreaksEndACueAndLeaveNoEmptyLineInIt() {
        SubtitleWriter writer = new SubtitleWriter(true, CueShape.USUAL, false);

        assertThat(writer.cues(evenly("\n", "Hi\n\n", "there"), 0.9, ""))
                .map(writer::write)
                .containsExactly("00:00:00.300 --> 00:00:00.600\nHi\n\n", "00:00:00.600 --> 00:00:00.900\nthere\n\n");
    }

    private static List<Token> evenly(String... texts) {
        return IntStream.range(0, texts.length)
                .mapToObj(i -> new Token(texts[i], 0.3 * i, 0.3 * (i + 1)))
                .toList();
    }

    @Test
    void aCueEndsAtAPause() {
        List<Token> words = IntStream.range(0, 13)
                .mapToObj(i -> new Token("abcdefgh", i * 0.3 + (i < 5 ? 0 : 0.2), (i + 1) * 0.3 + (i < 5 ? 0 : 0.2)))
                .toList();

        assertThat(Cue.of(words, CueShape.USUAL).get(0).endSeconds())
                .isEqualTo(words.get(4).endSeconds());
    }
}
