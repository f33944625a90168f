package org.sonorant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sonorant.ToneSpeech.RATE;
import static org.sonorant.ToneSpeech.RECOGNIZER;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.Revision.Outcome;
import org.sonorant.internal.transcriber.Hints;
import org.sonorant.internal.transcriber.Hypotheses;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.transcriber.Transcriber;
import org.sonorant.internal.transcriber.Trust;
import org.sonorant.internal.whisper.Whisper;

class RevisionTest {
    private static final String TALK = ". ab cd . ....... dc ba cd . ab";

    private final EventLog log = new EventLog();

    /** Writes what it is told to, and notes what it was given. Hypotheses are separated by a bar, the best first. */
    private static class Scripted implements Transcriber {
        final List<String> calls = new CopyOnWriteArrayList<>();
        final List<Integer> lengths = new CopyOnWriteArrayList<>();
        int window = 30 * RATE;
        private final List<String> answers;

        Scripted(String... answers) {
            this.answers = List.of(answers);
        }

        @Override
        public int windowSamples() {
            return window;
        }

        @Override
        public boolean punctuates() {
            return true;
        }

        @Override
        public Trust trust() {
            return Whisper.TRUST;
        }

        @Override
        public Hypotheses transcribe(float[] samples, Hints hints) {
            String[] texts = answers.get(calls.size() % answers.size()).split("\\|");
            calls.add(Arrays.hashCode(samples) + " after " + hints.previous());
            lengths.add(samples.length);
            List<Hypothesis> nBest = IntStream.range(0, texts.length)
                    .filter(rank -> !texts[rank].isEmpty())
                    .mapToObj(rank -> new Hypothesis(
                            Stream.of(texts[rank].split(" "))
                                    .map(word -> new Hypothesis.Written(word, -0.1))
                                    .toList(),
                            -1 - 0.2 * rank))
                    .toList();
            return new Hypotheses(nBest, Optional.empty());
        }
    }

    @Test
    void eachFinalIsFollowedByWhispersTextWithTheAlignersTimesAndNothingElseChanges() throws IOException {
        EventLog plain = new EventLog();
        hear(RECOGNIZER, TALK, plain);

        hear(with(RECOGNIZER, new Scripted("Ab, cd!", "\"Dc-ba\" - cd?", "Ab.")), TALK, log);

        assertThat(log.events.stream().filter(event -> !(event instanceof Revision)))
                .containsExactlyElementsOf(plain.events);
        List<Revision> revisions = log.all(Revision.class);
        assertThat(revisions).extracting(Revision::written).containsExactly("Ab, cd!", "\"Dc-ba\" - cd?", "Ab.");
        assertThat(revisions).extracting(Revision::text).containsExactly("ab cd", "dc ba cd", "ab");
        assertThat(revisions).extracting(Revision::utterance).containsExactly(0L, 1L, 2L);
        assertThat(revisions.get(1).words().get(1).startSeconds()).isCloseTo(9.9, within(0.04));
        assertThat(revisions.get(1).words().get(1).endSeconds()).isCloseTo(10.2, within(0.04));
    }

    @Test
    void whisperHearsOnlyTheAudioAroundAFinal() throws IOException {
        Scripted whisper = new Scripted("");

        hear(with(RECOGNIZER, whisper), ".... ab ..........", log);

        assertThat(whisper.lengths).singleElement().satisfies(length -> assertThat(length)
                .isBetween(RATE / 2, 2 * RATE));
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Ab cd ba dc!                         | Ab cd ba dc!  | the same words
            Ab cd, cd, ba dc!                    | Ab cd, ba dc! | a word too many
            Ab cd ba dc ab cd ba dc ab cd ba dc! | Ab cd ba dc!  | a loop
            Ab ba dc!                            | Ab cd ba dc!  | a word too few
            Ab!                                  | Ab cd ba dc!  | an early end
            Dc dc, ba dc!                        | Ab cd, ba dc! | words that do not fit
            """)
    void whereThePassesDifferTheAudioDecides(String text, String expected, String reason) throws IOException {
        hear(with(RECOGNIZER.withWords(List.of("abb, a b, -15")), new Scripted(text)), ". ab cd ba dc .", log);

        Revision revision = log.all(Revision.class).get(0);
        assertThat(revision.written()).as(reason).isEqualTo(expected);
        assertThat(revision.outcome()).isEqualTo(Outcome.REVISED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "...", "Dc ba."})
    void aFinalIsKeptIfTheSecondPassWinsNoWord(String text) throws IOException {
        hear(with(RECOGNIZER, new Scripted(text)), ". ab cd .", log);

        assertThat(log.all(Revision.class))
                .containsExactly(new Revision(log.all(FinalResult.class).get(0), Outcome.KEPT));
    }

    @Test
    void eachPlaceIsDecidedByItself() throws IOException {
        Scripted trusted = new Scripted("Abb cd ab dc!") {
            @Override
            public Trust trust() {
                var nothing = new Trust.Acoustic(0, 0);
                var byAudioAlone = new Trust.DisputeWeights(new Trust.Acoustic(1, 1), nothing, nothing, 0, 0, 0, 0);
                return new Trust(byAudioAlone, Whisper.TRUST.agreed(), Whisper.TRUST.alone());
            }
        };
        hear(with(RECOGNIZER.withWords(List.of("abb, a b, -15")), trusted), ". ab cd ba dc .", log);

        assertThat(log.all(Revision.class)).extracting(Revision::written).containsExactly("Abb cd ba dc!");
    }

    @Test
    void repeatsStay() throws IOException {
        hear(with(RECOGNIZER, new Scripted("Ab ab ab ab ab!")), ". ab ab ab ab ab ab .", log);

        assertThat(log.all(Revision.class)).extracting(Revision::written).containsExactly("Ab ab ab ab ab ab!");
    }

    @Test
    void anAddedWordTakesOverAPossessive() throws IOException {
        Recognizer added =
                RECOGNIZER.withWords(List.of("AcMe, c d b a, 10", "acme's, c d b a, -15", "cdba's, c d b a, -15"));
        hear(with(added, new Scripted("Ab cdba's dc!")), ". ab cd ba dc .", log);

        assertThat(log.all(Revision.class)).extracting(Revision::written).containsExactly("Ab AcMe's dc!");
    }

    @Test
    void aForcedCutGivesEachSampleOfAWordToOneRevision() throws IOException {
        Scripted whisper = new Scripted("");
        var hurried = new Recognizer(
                ToneSpeech.ENGINE.with(RecognizerOptions.defaults().withLongestUtterance(Duration.ofSeconds(4))));
        hear(with(hurried, whisper), "ab cd ".repeat(20), log);

        assertThat(whisper.lengths).hasSizeGreaterThan(3);
        assertThat(whisper.lengths.stream().mapToInt(length -> length).sum()).isCloseTo(12 * RATE, within(RATE / 20));
    }

    @Test
    void theAudioDecidesAmongTextsThatWhisperFindsAboutAsLikely() throws IOException {
        hear(with(RECOGNIZER, new Scripted("Ab dc ba!|Ab cd ba!|Ab cd!")), ". ab cd ba .", log);

        assertThat(log.all(Revision.class)).extracting(Revision::written).containsExactly("Ab cd ba!");
    }

    @Test
    void anAddedWordSurvivesInItsSpellingWithWhispersPunctuation() throws IOException {
        Recognizer added = RECOGNIZER.withWords(List.of("AcMe, c d b a, 10"));

        hear(with(added, new Scripted("Ab, cd ba; dc!")), ". ab cd ba dc .", log);

        assertThat(log.all(Revision.class)).extracting(Revision::written).containsExactly("Ab, AcMe; dc!");
        assertThat(log.all(Revision.class)).extracting(Revision::text).containsExactly("ab acme dc");
    }

    @Test
    void aGrammarsFinalIsRepeatedAndARejectionGetsNothing() throws IOException {
        Scripted whisper = new Scripted("Ab, cd!");

        hear(with(RECOGNIZER.withGrammarText("ab cd"), whisper), ". ab cd . dc dc ba ba .", log);

        assertThat(log.all(Revision.class))
                .containsExactly(new Revision(log.all(FinalResult.class).get(0), Outcome.KEPT));
        assertThat(whisper.calls).isEmpty();
    }

    @Test
    void anUtteranceThatIsLongerThanTheWindowIsRevisedInParts() throws IOException {
        Scripted whisper = new Scripted("Ab,", "");
        whisper.window = 3 * RATE / 2;

        hear(with(RECOGNIZER, whisper), ". ab cd .", log);

        assertThat(whisper.lengths).hasSize(2).allMatch(length -> length <= whisper.window);
        assertThat(log.all(Revision.class).get(0).written()).startsWith("Ab, cd");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 777, 1_000_000})
    void neitherChunksNorSavingNorThreadsChangeWhatWhisperHearsOrTheRevisions(int chunk) throws IOException {
        float[] audio = ToneSpeech.say(TALK, RATE);
        Scripted whole = new Scripted("Ab cd", "Dc ba cd", "Ab");
        hear(with(RECOGNIZER, whole), TALK, log);

        Scripted cut = new Scripted("Ab cd", "Dc ba cd", "Ab");
        Recognizer recognizer = with(RECOGNIZER, cut);
        EventLog resumed = new EventLog();
        RecognitionStream stream = recognizer.newStream("talk", resumed);
        for (int at = 0; at < audio.length; ) {
            at += stream.acceptUntilBoundary(audio, at, Math.min(chunk, audio.length - at));
            if (stream.isAtBoundary()) {
                assertThat(stream.save()).hasSizeLessThan(20_000);
                stream = recognizer.resumeStream("talk", resumed, stream.save());
            }
        }
        stream.close();
        EventLog threaded = new EventLog();
        recognizer.transcribe(new ScriptedSource(audio, RATE, chunk), "talk", threaded);

        assertThat(resumed.events).isEqualTo(log.events);
        assertThat(threaded.all(Revision.class)).isEqualTo(log.all(Revision.class));
        assertThat(cut.calls.subList(0, 3)).isEqualTo(cut.calls.subList(3, 6)).isEqualTo(whole.calls);
    }

    @Test
    void aStreamMayGainASecondPassWhenItIsResumedAndSaveAfterALongGap() throws IOException {
        RecognitionStream plain = RECOGNIZER.newStream("talk", log);
        plain.skip(100_000L * RATE);
        RecognitionStream stream = with(RECOGNIZER, new Scripted("Ab!")).resumeStream("talk", log, plain.save());
        float[] audio = ToneSpeech.say(". ab .", RATE);

        stream.accept(audio, 0, 10);
        assertThat(stream.save()).hasSizeLessThan(20_000);
        stream.accept(audio, 10, audio.length - 10);
        stream.skip(100_000L * RATE);
        stream.accept(audio, 0, 10);

        assertThat(stream.save()).hasSizeLessThan(20_000);
        assertThat(log.all(Revision.class)).extracting(Revision::written).containsExactly("Ab!");
    }

    @Test
    void aHostMayReviseAfterTheStreamHasClosed() throws IOException {
        List<PendingRevision> pending = new ArrayList<>();
        Recognizer recognizer = with(RECOGNIZER, new Scripted("Ab, cd!"));
        hear(recognizer, ". ab cd .", log);

        hear(recognizer, ". ab cd .", new RecognitionListener() {
            @Override
            public void onPendingRevision(PendingRevision one) {
                pending.add(one);
            }
        });

        assertThat(pending).extracting(PendingRevision::revise).isEqualTo(log.all(Revision.class));
    }

    @Test
    void aSlowSecondPassDelaysNoLiveEvent() throws IOException {
        CountDownLatch finals = new CountDownLatch(12);
        EventLog counting = new EventLog() {
            @Override
            void before(Object event) {
                if (event instanceof FinalResult) {
                    finals.countDown();
                }
            }
        };
        Scripted stuck = new Scripted("Ab!") {
            @Override
            public Hypotheses transcribe(float[] samples, Hints hints) {
                try {
                    assertThat(finals.await(1, TimeUnit.MINUTES)).isTrue();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                return super.transcribe(samples, hints);
            }
        };
        ScriptedSource microphone = new ScriptedSource(". ab ".repeat(12)) {
            @Override
            public boolean isLive() {
                return true;
            }
        };

        with(RECOGNIZER, stuck).transcribe(microphone, "talk", counting);

        List<Revision> revisions = counting.all(Revision.class);
        assertThat(revisions).extracting(Revision::text).hasSize(12).containsOnly("ab");
        assertThat(revisions).extracting(Revision::utterance).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aListenerThatFailsAtARevisionEndsTheTranscriptionAndHearsNoMore() throws IOException {
        List<Object> after = new CopyOnWriteArrayList<>();
        EventLog failing = new EventLog() {
            @Override
            void before(Object event) {
                if (event instanceof Revision || !after.isEmpty()) {
                    after.add(event);
                    throw new IllegalStateException("full");
                }
            }
        };
        Recognizer recognizer = with(RECOGNIZER, new Scripted("Ab!"));

        assertThatThrownBy(() -> recognizer.transcribe(new ScriptedSource(". ab ".repeat(30)), "talk", failing))
                .hasMessage("full");
        assertThat(after).hasSize(1);
    }

    private static Recognizer with(Recognizer recognizer, Transcriber whisper) throws IOException {
        return recognizer.withRefiner(new Refiner(whisper));
    }

    private static void hear(Recognizer recognizer, String text, RecognitionListener listener) {
        float[] audio = ToneSpeech.say(text, RATE);
        try (RecognitionStream stream = recognizer.newStream("talk", listener)) {
            stream.accept(audio, 0, audio.length);
        }
    }
}
