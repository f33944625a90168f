package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.stream.Engine;

/** Grammars, added words, spotting and alternatives, on a language of tones. */
class TaskTest implements RecognitionListener {
    private static final Recognizer PLAIN = ToneSpeech.RECOGNIZER;

    private final List<FinalResult> finals = new ArrayList<>();
    private final List<PartialResult> partials = new ArrayList<>();
    private final List<Spot> spots = new ArrayList<>();
    private final List<Word> words = new ArrayList<>();
    private int rejections;
    private Runnable afterFinal = () -> {};

    @Test
    void aGrammarGivesTagsAndRejectsTheRestWithoutAStableWord() throws IOException {
        hear(PLAIN.withGrammarText("public <c> = ab (cd {yes} | ba cd {no});"), ".ab cd.dc dc ba.ab.ab cd dc ba dc.");

        assertThat(finals).singleElement().satisfies(result -> assertThat(result.tags())
                .containsExactly("yes"));
        assertThat(words).extracting(Word::text).containsExactly("ab", "cd");
        assertThat(rejections).isEqualTo(3);
        assertThat(partials).extracting(PartialResult::stable).containsOnly("");
        assertThat(partials.get(partials.size() - 1).pending()).isEmpty();
    }

    @Test
    void vosksUnknownWordInAListStandsForWhatIsRejected() throws IOException {
        hear(PLAIN.withGrammarText("ab cd\n[unk]\nba [unk]"), ".ab cd.dc dc dc.ba.");

        assertThat(finals).extracting(FinalResult::text).containsExactly("ab cd", "ba");
        assertThat(rejections).isEqualTo(1);
    }

    @Test
    void aListenerSwitchesTheGrammarForTheNextUtterance() throws IOException {
        float[] samples = ToneSpeech.say(".ab.ab.cd.dc ba.", ToneSpeech.RATE);
        Queue<Recognizer> next = new ArrayDeque<>(List.of(PLAIN.withGrammarText("cd"), PLAIN, PLAIN));

        try (RecognitionStream stream = PLAIN.withGrammarText("ab").newStream("", this)) {
            afterFinal = () -> stream.switchTo(next.remove());
            stream.accept(samples, 0, samples.length);
        }

        assertThat(finals).extracting(FinalResult::text).containsExactly("ab", "cd", "dc ba");
        assertThat(rejections).isEqualTo(1);
    }

    @Test
    void aSwitchInSilenceHoldsAtOnceButNotForAnotherModel() throws IOException {
        float[] samples = ToneSpeech.say("..cd.", ToneSpeech.RATE);
        var stranger = new Recognizer(new Engine(ToneSpeech.MODEL, RecognizerOptions.defaults()));

        try (RecognitionStream stream = PLAIN.withGrammarText("ab").newStream("", this)) {
            stream.accept(samples, 0, ToneSpeech.RATE);
            stream.switchTo(PLAIN.withGrammarText("cd"));
            stream.accept(samples, ToneSpeech.RATE, samples.length - ToneSpeech.RATE);
            assertThatThrownBy(() -> stream.switchTo(stranger)).isInstanceOf(IllegalArgumentException.class);
        }

        assertThat(words).extracting(Word::text).containsExactly("cd");
        assertThat(words.get(0).startSeconds()).isCloseTo(2, within(0.05));
    }

    @Test
    void addedWordsJoinTheOthersAndLeaveTheOriginalAlone() throws IOException {
        hear(PLAIN.withWords(List.of("<acd>, a c d, 8", "bd, b d, 8")), ".ab acd bd ba.");
        hear(PLAIN, ".acd.");

        assertThat(finals.get(0).text()).isEqualTo("ab <acd> bd ba");
        assertThat(finals.get(1).text()).doesNotContain("acd");
    }

    @Test
    void aBoostDecidesBetweenWordsThatSoundAlikeButOnlyInItsPhrase() throws IOException {
        hear(PLAIN.withWords(List.of("other cd, a b / c d, 15")), ".ab cd.ab dc.");

        assertThat(finals).extracting(FinalResult::text).containsExactly("other cd", "ab dc");
    }

    @Test
    void aGrammarTakesThePronunciationsOfAWordListAndNamesAWordWithout() throws IOException {
        hear(PLAIN.withWords(List.of("new, d a")).withGrammarText("new"), ".da.");

        assertThat(finals).extracting(FinalResult::text).containsExactly("new");
        assertThatThrownBy(() -> PLAIN.withGrammarText("ab\nab new"))
                .hasMessageStartingWith("grammar:2: 'new' can't be pronounced");
    }

    @Test
    void anEntryThatCantBePronouncedCostsOnlyItself() throws IOException {
        List<String> warnings = new ArrayList<>();

        hear(PLAIN.withWords(List.of("bd, b d, 8", "", "new"), warnings::add), ".ab bd.");

        assertThat(finals).extracting(FinalResult::text).containsExactly("ab bd");
        assertThat(warnings).singleElement().asString().startsWith("words:3: 'new' can't be");
        assertThatThrownBy(() -> PLAIN.withWords(List.of("new"), warnings::add))
                .hasMessageContaining("no words to add");
    }

    @Test
    void aPhraseIsSpottedBeforeItsUtteranceEnds() throws IOException {
        hear(PLAIN.withSpotting(List.of("CD ba", "dc dc")), ".ab cd ba cd ab cd ab cd ab.");

        Word phrase = spots.get(0).phrase();
        assertThat(spots).hasSize(1);
        assertThat(phrase.text()).isEqualTo("cd ba");
        assertThat(phrase.startSeconds()).isCloseTo(1.3, within(0.05));
        assertThat(phrase.endSeconds()).isCloseTo(1.9, within(0.05));
        assertThat(spots.get(0).audioSeconds()).isLessThan(3.5);
        assertThat(finals.get(0).spots()).containsExactly(phrase);
    }

    @Test
    void alternativesIncludeARivalOfAnEarlyWord() throws IOException {
        var listing = new Recognizer(
                ToneSpeech.ENGINE.with(RecognizerOptions.defaults().withAlternatives(2)));

        hear(listing.withWords(List.of("twin, d c, 2")), ".dc ab cd ab cd ab cd ab.");

        List<Alternative> alternatives = finals.get(0).alternatives();
        assertThat(alternatives)
                .extracting(Alternative::text)
                .containsExactly("dc ab cd ab cd ab cd ab", "twin ab cd ab cd ab cd ab");
        // The unigram has 10^-0.7, and the added word e^(-6 + 2).
        assertThat(alternatives.get(1).probability() / alternatives.get(0).probability())
                .isCloseTo(Math.exp(-4) / Math.pow(10, -0.7), within(0.01));
    }

    private void hear(Recognizer recognizer, String text) throws IOException {
        float[] samples = ToneSpeech.say(text, ToneSpeech.RATE);
        try (RecognitionStream stream = recognizer.newStream("", this)) {
            stream.accept(samples, 0, samples.length);
        }
    }

    @Override
    public void onWord(Word word) {
        words.add(word);
    }

    @Override
    public void onPartial(PartialResult result) {
        partials.add(result);
    }

    @Override
    public void onFinal(FinalResult result) {
        finals.add(result);
        afterFinal.run();
    }

    @Override
    public void onSpot(Spot spot) {
        spots.add(spot);
    }

    @Override
    public void onRejection(Rejection rejection) {
        rejections++;
    }
}
