package org.sonorant.internal.search;

import static org.sonorant.internal.search.Paths.NONE;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.bundle.SettlingTuning;
import org.sonorant.internal.graph.HmmGraph;
import org.sonorant.internal.graph.LookAhead;
import org.sonorant.internal.graph.LookAheads;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.graph.WordScores;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.WordList;

/**
 * Time-synchronous beam search by token passing over the HMM graph, with the language model applied on the fly. In each
 * frame a path stays in its state or enters the next ones. It is dropped if it would then fall out of the beam, as judged
 * by two look-aheads: the acoustic one, and the language model's. The {@link PathPolicy} scores the rest, and decides
 * what happens where paths meet.
 */
public final class Search {
    // The next frame's beam is only a guess, so a narrowed one gets room to widen again.
    private static final float BEAM_RECOVERY = 0.5f;

    private final SearchTuning tuning;
    private final PathFilter filter;
    private final PathPolicy policy;
    private final Beam beam;

    private final AcousticLookAhead acousticLookAhead;
    private final float[] stayAndLeave;
    private final WordHistory history = new WordHistory();
    private final Rescoring rescoring = new Rescoring(history);
    private WordList words;
    private HmmGraph hmmGraph;
    private WordScores language;
    private LookAheads languageLookAheads;
    private @Nullable Lattice lattice;
    private @Nullable RepeatedDigits repeats;
    private LookAhead languageLookAhead;
    private Paths active;
    private Paths next;
    private int frame;
    private int best = NONE;
    private float beamWidth;
    private float cutoff;

    public Search(SearchGraph graph, AcousticModel acoustic, SearchTuning tuning, boolean exactFilter) {
        hmmGraph = graph.hmmGraph();
        language = graph.scores();
        words = graph.words();
        rescoring.use(graph);
        this.tuning = tuning;
        filter = acoustic.newFilter(exactFilter);
        policy = policy(filter, acoustic.stateCount(), tuning, history);
        active = new Paths(policy.hiddenSize());
        next = new Paths(policy.hiddenSize());
        beam = new Beam(tuning.beam(), tuning.maxPaths());
        languageLookAheads = graph.lookAheads();
        // So that a first frame need not wait for a cache to be made.
        languageLookAhead = languageLookAheads.borrow();
        languageLookAheads.giveBack(languageLookAhead);
        acousticLookAhead = new AcousticLookAhead(acoustic.fastMatch(), hmmGraph.sounds(), tuning);
        stayAndLeave = new float[2 * acoustic.stateCount()];
        for (int state = 0; state < acoustic.stateCount(); state++) {
            float stay = acoustic.stayProbability(state);
            stayAndLeave[2 * state] = tuning.acousticScale() * (float) Math.log(stay);
            stayAndLeave[2 * state + 1] = tuning.acousticScale() * (float) Math.log(1 - stay);
        }
    }

    /** Takes every path that is worth it one frame on. */
    public void advance(float[] features) {
        beginFrame(features);
        if (frame == 0) {
            enterFirstWords(features);
        } else {
            extendPathsWithinBeam(features);
        }
        endFrame();
    }

    /** Forgets the utterance, so that the next frame starts a new one. */
    public void restart() {
        frame = 0;
        best = NONE;
    }

    /** Restarts on another graph of the same model. */
    public void restart(SearchGraph graph) {
        hmmGraph = graph.hmmGraph();
        language = graph.scores();
        words = graph.words();
        languageLookAheads = graph.lookAheads();
        rescoring.use(graph);
        restart();
    }

    public Rescoring rescoring() {
        return rescoring;
    }

    /** Makes it keep what {@link NBest} needs, from the next utterance on. */
    public void keepWordEnds() {
        lattice = new Lattice();
    }

    /** Says whether a digit that is said twice gets a {@linkplain RepeatedDigits bonus}. */
    public void favourRepeats(boolean wanted, double framesPerSecond) {
        repeats = wanted ? new RepeatedDigits(framesPerSecond) : null;
    }

    /** Returns how many frames the utterance has. */
    public int frames() {
        return frame;
    }

    /** Spends a frame in a pause without scoring it. The paths that are in no pause can't wait, and are dropped. */
    public void rest() {
        for (int path = 0; path < active.size(); path++) {
            if (active.word(path) != Paths.PAUSE) {
                active.drop(path);
            }
        }
        frame++;
    }

    /** Tells whether the best path has only just left a word or a pause, so that a cut here splits no word. */
    public boolean isAtWordEnd(int withinFrames) {
        return frame - history.end(active.history(best)) <= withinFrames;
    }

    /** Returns the tied state of the best path. */
    public int bestState() {
        return hmmGraph.state(active.node(best));
    }

    /** Names the environment of the best path's speech, if the acoustic model has any. */
    public Optional<String> environment() {
        return frame == 0 ? Optional.empty() : filter.environment(active.hidden(), active.hiddenAt(best));
    }

    public int bestLanguageState() {
        return active.languageState(best);
    }

    /** Returns how much worse the frame fits the best path's state than the state that it fits best. */
    float bestOutlook() {
        return acousticLookAhead.of(bestState());
    }

    /** Returns how far the latest frame is from a pause, from 0 to 1. */
    public float speechiness() {
        return acousticLookAhead.speechiness();
    }

    WordList words() {
        return words;
    }

    WordScores scores() {
        return language;
    }

    Lattice wordEnds() {
        return Objects.requireNonNull(lattice);
    }

    Paths paths() {
        return active;
    }

    SettlingTuning settling() {
        return tuning.settling();
    }

    WordHistory history() {
        return history;
    }

    int bestPath() {
        return best;
    }

    int bestEnding() {
        int ending = best;
        float highest = endingScore(best);
        for (int path = 0; path < active.size(); path++) {
            float score = active.score(path) == Float.NEGATIVE_INFINITY ? highest : endingScore(path);
            if (score > highest) {
                highest = score;
                ending = path;
            }
        }
        return ending;
    }

    /** Audio may stop anywhere, so an unfinished word costs part of the beam instead of being ruled out. */
    float endingScore(int path) {
        if (active.word(path) == NONE) {
            return active.score(path) - tuning.beam() / 2;
        }
        float score = active.score(path) - active.lookAhead(path);
        // A language model finds an empty sentence unlikely, which would turn noise into words.
        boolean wordless = active.word(path) == Paths.PAUSE && history.depth(active.history(path)) == 0;
        score += wordless ? 0 : language.endLogProbability(active.languageState(path));
        score += wordless ? 0 : rescoring.ofEnding(active.history(path), active.word(path));
        return hmmGraph.canEnd(active.node(path)) ? score : score - tuning.beam() / 4;
    }

    private void beginFrame(float[] features) {
        languageLookAhead = languageLookAheads.borrow();
        next.clear();
        acousticLookAhead.begin(features);
        cutoff = Float.NEGATIVE_INFINITY;
    }

    private void enterFirstWords(float[] features) {
        policy.begin(features, active, next, tuning.beam());
        policy.depart(NONE, true);
        beamWidth = tuning.beam();
        if (lattice != null) {
            lattice.clear();
        }
        rescoring.restart();
        enterSuccessors(hmmGraph.start(), NONE, language.startState(), 0, 0, history.restart(), NONE);
    }

    /**
     * The best path goes first, which gives the policy a cutoff for the rest. Its score is taken off all, to keep them
     * near zero, where floats are exact enough.
     */
    private void extendPathsWithinBeam(float[] features) {
        float bestScore = active.score(best);
        float width = beam.width(active, bestScore);
        policy.begin(features, active, next, Math.min(tuning.beam(), width + BEAM_RECOVERY));
        beamWidth = width;
        extend(best, 0);
        for (int path = 0; path < active.size(); path++) {
            float score = active.score(path) - bestScore;
            if (score > -width && path != best) {
                extend(path, score);
            }
        }
    }

    private void endFrame() {
        languageLookAheads.giveBack(languageLookAhead);
        policy.end();
        Paths previous = active;
        active = next;
        next = previous;
        best = active.best();
        rescoring.endFrame(active, best);
        frame++;
    }

    private void extend(int path, float score) {
        int node = active.node(path);
        int state = hmmGraph.state(node);
        int languageState = active.languageState(path);
        float ahead = active.lookAhead(path);
        int past = active.history(path);
        int word = active.word(path);
        float staying = score + stayAndLeave[2 * state];
        if (isPromising(staying + acousticLookAhead.of(state))) {
            policy.depart(path, false);
            policy.arrive(node, state, languageState, staying, ahead, past, word);
        }
        float leaving = score + stayAndLeave[2 * state + 1];
        if (leaving > cutoff) {
            policy.depart(path, true);
            enterSuccessors(node, hmmGraph.branch(node), languageState, leaving, ahead, past, word);
        }
    }

    /** Moves a path, whose look-ahead {@code ahead} was taken over {@code branch}, on from a node. */
    private void enterSuccessors(
            int from, int branch, int languageState, float score, float ahead, int past, int word) {
        for (int index = 0, count = hmmGraph.successorCount(from); index < count; index++) {
            float expected = acousticLookAhead.of(hmmGraph.sound(from, index));
            if (score + expected <= cutoff) {
                continue;
            }
            int newState = languageState;
            float newScore = score;
            float newAhead = ahead;
            if (hmmGraph.branch(from, index) != branch) {
                int entry = languageLookAhead.find(languageState, hmmGraph.branch(from, index));
                newScore += languageLookAhead.total(entry) - ahead;
                newState = languageLookAhead.state(entry);
                newAhead = languageLookAhead.best(entry);
            }
            if (newScore + expected > cutoff) {
                int node = hmmGraph.successor(from, index);
                int state = hmmGraph.state(node);
                if (state < 0) {
                    passThrough(node, newState, newScore, newAhead, past, word);
                } else if (isPromising(newScore + expected)) {
                    policy.arrive(node, state, newState, newScore, newAhead, past, word);
                }
            }
        }
    }

    /** Judges a path that would spend the frame in a state, and lets it raise the bar for the others. */
    private boolean isPromising(float expectedScore) {
        if (expectedScore - beamWidth > cutoff) {
            cutoff = expectedScore - beamWidth;
        }
        return !(expectedScore < cutoff);
    }

    private void passThrough(int node, int languageState, float score, float ahead, int past, int word) {
        int branch = hmmGraph.branch(node);
        switch (hmmGraph.state(node)) {
            case HmmGraph.WORD -> {
                long step = languageLookAhead.advance(languageState, hmmGraph.word(node));
                score += rescoring.ofNamedWord(past, hmmGraph.word(node), languageState);
                word = language.spelledAs(hmmGraph.word(node));
                languageState = LanguageModel.stateOf(step);
                score += LanguageModel.logProbabilityOf(step) - ahead - tuning.wordPenalty() + hmmGraph.weight(node);
                if (word == history.word(past) && repeats != null) {
                    int between = history.end(past);
                    score += repeats.bonus(words.get(word), between - history.start(past), frame - between);
                }
                ahead = 0;
                branch = NONE;
            }
            case HmmGraph.BOUNDARY -> {
                score += rescoring.ofEndedWord(past, word);
                int kept = lattice == null ? NONE : lattice.add(history.kept(past), word, frame, score - ahead);
                past = history.add(past, word, frame);
                history.setKept(past, kept);
                word = NONE;
            }
            case HmmGraph.PAUSE -> {
                score += hmmGraph.pauseWeight(history.word(past)) - tuning.pausePenalty();
                word = Paths.PAUSE;
            }
            default -> {
                int added = hmmGraph.addedBeside(node);
                if (added != HmmGraph.NONE) {
                    enterSuccessors(added, branch, languageState, score, ahead, past, word);
                }
            }
        }
        enterSuccessors(node, branch, languageState, score, ahead, past, word);
    }

    private static PathPolicy policy(PathFilter filter, int stateCount, SearchTuning tuning, WordHistory history) {
        float scale = tuning.acousticScale();
        boolean memoryless = filter.size() == 0;
        return switch (tuning.rules().method()) {
            case VITERBI -> new ViterbiPolicy(filter, scale);
            case PATH_STACK -> new StackPolicy(filter, scale, tuning.rules(), history);
            case GPB2 -> memoryless ? new ViterbiPolicy(filter, scale) : new Gpb2Policy(filter, scale);
            case IMM -> memoryless ? new ViterbiPolicy(filter, scale) : new ImmPolicy(filter, scale, stateCount);
        };
    }
}
