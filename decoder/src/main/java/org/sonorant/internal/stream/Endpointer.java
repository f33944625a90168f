package org.sonorant.internal.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.sonorant.Word;
import org.sonorant.internal.numerals.Numerals;
import org.sonorant.internal.search.Search;
import org.sonorant.internal.search.StablePrefix;
import org.sonorant.internal.stream.EndpointRules.Verdict;
import org.sonorant.internal.task.Task;
import org.sonorant.internal.written.Ending;

/** Follows one stream's search, and decides where each utterance ends and which frames belong to the next. */
final class Endpointer {
    private static final Duration JUST_ENDED = Duration.ofMillis(30);
    private static final Duration IDLE_RESTART = Duration.ofSeconds(5);
    private static final Duration FAINT_ENDING = Duration.ofMillis(720);
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(150);
    // A word that is wrong may end in the middle of the one that was said, and a short one may be heard again.
    private static final double SURE_ENOUGH_TO_CUT_AFTER = 0.9;
    private static final double LEAST_SECONDS_TO_CUT_AFTER = 0.2;

    /**
     * The newest frames, which may hold the start of a word, are searched again as the next utterance's.
     *
     * @param isCut whether the final has only the words that are stable
     */
    record End(Ending ending, boolean isCut, int framesGivenBack) {}

    private final Engine engine;
    private final Search search;
    private final StablePrefix prefix;
    private final Utterances utterances;
    private final HeldFrames held;
    private final Loudness loudness;
    private final int faintEndingFrames;
    private final EndpointRules rules;
    private final EndingPause endingPause;
    private final BooleanSupplier goodCut = this::isGoodCut;

    Endpointer(
            Engine engine,
            Search search,
            StablePrefix prefix,
            Utterances utterances,
            HeldFrames held,
            Loudness loudness) {
        this.loudness = loudness;
        faintEndingFrames = Math.max(
                engine.frames(FAINT_ENDING), engine.frames(engine.options().endingPause()));
        this.engine = engine;
        this.search = search;
        this.prefix = prefix;
        this.utterances = utterances;
        this.held = held;
        rules = new EndpointRules(
                engine.frames(engine.options().longestUtterance()),
                engine.frames(IDLE_RESTART),
                engine.frames(SHORTEST_PAUSE));
        endingPause = new EndingPause(engine.frames(engine.options().endingPause()), this::opinionsOnEnd);
    }

    /** Returns how the utterance ends with the latest frame, if it does. Takes whether no later frame is known yet. */
    Optional<End> end(boolean newest) {
        int pause = prefix.pauseFrames();
        long words = (long) (search.frames() - pause) << Integer.SIZE | search.bestLanguageState();
        int needed = endingPause.frames(prefix.hasWords() ? pause : 0, words, newest);
        Verdict verdict = rules.verdict(search.frames(), prefix.hasWords(), pause, needed, goodCut);
        if (verdict == Verdict.GO_ON) {
            return pause == 0 && hasNearVoiceEnded()
                    ? Optional.of(new End(Ending.PAUSE, true, Math.min(held.room(), prefix.openFrames())))
                    : Optional.empty();
        } else if (verdict == Verdict.CUT && canCutAfterStableWord()) {
            return Optional.of(new End(Ending.MID_SENTENCE, true, prefix.openFrames()));
        }
        boolean mayHoldAWord = verdict == Verdict.SHORT_PAUSE && prefix.hasWords();
        return Optional.of(new End(
                utterances.task().grammar().isPresent() ? Ending.FINAL : Ending.PAUSE,
                false,
                mayHoldAWord ? Math.min(held.room(), pause * 2 / 3) : 0));
    }

    /** Returns the frame from which words may be a fainter voice's, and so should not become stable yet. */
    int faintFrom() {
        return engine.isLearnedDictation(utterances.task())
                ? search.frames() - loudness.faintFrames()
                : Integer.MAX_VALUE;
    }

    /** Forgets the utterance. */
    void restart() {
        endingPause.restart();
    }

    /** If it has, and fainter words follow, its own are settled. */
    private boolean hasNearVoiceEnded() {
        int from = faintFrom();
        return search.frames() - from >= faintEndingFrames && prefix.settleBefore(from);
    }

    /** The best path's newest word end is often inside a word, so it serves only where no word is ever stable. */
    private boolean isGoodCut() {
        if (!canCutAfterStableWord()) {
            return search.isAtWordEnd(Math.max(1, engine.frames(JUST_ENDED)));
        }
        Word last = utterances.stable().get(utterances.stable().size() - 1);
        return last.confidence() >= SURE_ENOUGH_TO_CUT_AFTER
                && last.endSeconds() - last.startSeconds() >= LEAST_SECONDS_TO_CUT_AFTER
                && !Numerals.mayGoOnAfter(last.text());
    }

    private boolean canCutAfterStableWord() {
        return !utterances.stable().isEmpty() && prefix.openFrames() <= held.room();
    }

    private EndingPause.Opinions opinionsOnEnd() {
        Task task = utterances.task();
        WrittenForm written = utterances.written();
        if (engine.options().hasFixedEndingPause() || task.grammar().isPresent() || !written.guessesMarks()) {
            return EndingPause.Opinions.NONE;
        }
        List<String> words =
                new ArrayList<>(utterances.stable().stream().map(Word::text).toList());
        prefix.pendingWords(word -> words.add(task.graph().words().get(word)));
        return new EndingPause.Opinions(
                written.probabilityOfEnd(words),
                Math.exp(task.graph().scores().endLogProbability(search.bestLanguageState())),
                Numerals.isUnfinished(words));
    }
}
