package org.sonorant.internal.search;

import static org.sonorant.internal.search.Paths.NONE;
import static org.sonorant.internal.search.Paths.PAUSE;

import java.util.function.IntConsumer;
import org.sonorant.internal.bundle.Calibration;

/**
 * Settles the words of an utterance, one by one. A word is settled when the paths that agree on it hold enough of the
 * probability, which is less the longer it has waited, or when it has waited too long. The paths that disagree are then dropped, so it can never be undone.
 */
public final class StablePrefix {
    // Words that the search finds in clatter or hum mostly stay under this, and nearly all spoken ones are far above.
    private static final float LEAST_SPEECHINESS = 0.8f;
    private static final float CONFIDENCE_WEIGHT = 0.3f;

    /** Takes settled words. Frames count from the start of the utterance. */
    public interface Sink {
        void accept(int word, int startFrame, int endFrame, float confidence);
    }

    private final Search search;
    private final WordHistory history;
    private final int maxLagFrames;
    private final Sink sink;
    private final int leastAgeFrames;
    private final Posteriors posteriors;
    private final ConfidenceFeatures confidenceFeatures;
    private Calibration calibration = Calibration.NONE;
    private int[] firstOpen = new int[0];
    private int settled;
    private int settledEnd;
    private boolean dropsNoise;
    private int dropped;

    public StablePrefix(Search search, double framesPerSecond, int maxLagFrames, Sink sink) {
        this.search = search;
        this.maxLagFrames = maxLagFrames;
        this.sink = sink;
        history = search.history();
        leastAgeFrames = (int) Math.round(search.settling().leastAgeMillis() * framesPerSecond / 1000);
        posteriors = new Posteriors(framesPerSecond);
        confidenceFeatures = new ConfidenceFeatures(search, framesPerSecond);
    }

    /**
     * Chooses how later words are judged.
     *
     * @param dropNoise whether an utterance's first words are left out for as long as they sound much like a pause
     */
    public void use(Calibration other, boolean dropNoise) {
        calibration = other;
        dropsNoise = dropNoise;
    }

    /** Reclaims the history that no path needs, and settles nothing. */
    public void weigh() {
        Paths paths = search.paths();
        history.reclaim(paths, settled);
        posteriors.update(paths, paths.score(search.bestPath()), history, search.frames());
        confidenceFeatures.note(posteriors.closePaths());
    }

    /** Settles the words that are due, and reclaims the history that no path needs. */
    public void update() {
        update(Integer.MAX_VALUE);
    }

    /** Does the same, but words that start from a frame on wait as long as they may. */
    public void update(int heldFrom) {
        do {
            weigh();
        } while (settleNextWord(heldFrom));
    }

    /** Settles the rest of the best way to end here, and restarts the search. Returns how many words were left out. */
    public int finish() {
        if (search.frames() > 0) {
            Paths paths = search.paths();
            int ending = search.bestEnding();
            if (paths.word(ending) >= 0) {
                finishLastWords(paths, paths.word(ending));
            }
            weigh();
            settleUpTo(paths.history(ending));
        }
        return abandon();
    }

    /** Settles the best path's words that start before a frame, if further ones follow, and tells whether they do. */
    public boolean settleBefore(int frame) {
        int entry = bestHistory();
        while (history.depth(entry) > settled && (history.word(entry) == PAUSE || history.start(entry) >= frame)) {
            entry = history.parent(entry);
        }
        boolean goesOn = history.depth(bestHistory()) > Math.max(settled, history.depth(entry));
        if (goesOn) {
            settleUpTo(entry);
        }
        return goesOn;
    }

    /** Restarts the search, and settles nothing more. Returns how many words were left out. */
    public int abandon() {
        int leftOut = dropped;
        search.restart();
        confidenceFeatures.restart();
        settled = 0;
        dropped = 0;
        settledEnd = 0;
        return leftOut;
    }

    /** Returns how many frames have come since the last settled word ended. The best path may by now know a later end. */
    public int openFrames() {
        int entry = bestHistory();
        while (history.depth(entry) > settled) {
            entry = history.parent(entry);
        }
        return history.depth(entry) < settled ? 0 : search.frames() - Math.max(settledEnd, history.speechEnd(entry));
    }

    /** Gives the best path's words that are not settled, in order. */
    public void pendingWords(IntConsumer words) {
        openWords(search.bestPath(), words);
    }

    /** Gives the words that {@link #finish} would settle, in order. */
    public void endingWords(IntConsumer words) {
        openWords(search.bestEnding(), words);
    }

    /** Tells whether the best path has finished a word. */
    public boolean hasWords() {
        return history.depth(bestHistory()) > 0;
    }

    /** Returns how long the best path has been in a pause, or 0. */
    public int pauseFrames() {
        return search.paths().word(search.bestPath()) == PAUSE ? search.frames() - history.speechEnd(bestHistory()) : 0;
    }

    private void openWords(int path, IntConsumer words) {
        pendingUpTo(search.paths().history(path), words);
        // A path may still be in the last phone of the word that was settled last.
        if (search.paths().word(path) >= 0 && history.depth(search.paths().history(path)) >= settled) {
            words.accept(search.paths().word(path));
        }
    }

    private int bestHistory() {
        return search.paths().history(search.bestPath());
    }

    private void finishLastWords(Paths paths, int word) {
        for (int path = 0; path < paths.size(); path++) {
            if (paths.word(path) == word && paths.score(path) != Float.NEGATIVE_INFINITY) {
                paths.setHistory(path, history.add(paths.history(path), word, search.frames()));
            }
        }
    }

    private boolean settleNextWord(int heldFrom) {
        if (history.depth(bestHistory()) <= settled) {
            return false;
        }
        findFirstOpenWords();
        int candidate = firstOpen[bestHistory()];
        int word = history.word(candidate);
        int age = search.frames() - history.end(candidate);
        if (age < maxLagFrames
                && (age < leastAgeFrames || history.start(candidate) >= heldFrom || isInDoubt(word, age))) {
            return false;
        }
        Paths paths = search.paths();
        for (int path = 0; path < paths.size(); path++) {
            if (paths.score(path) != Float.NEGATIVE_INFINITY && firstOpenWord(paths, path) != word) {
                paths.drop(path);
            }
        }
        settle(candidate);
        return true;
    }

    private boolean isInDoubt(int word, int age) {
        return 1 - support(word) > search.settling().doubtAfter((double) age / maxLagFrames);
    }

    /** Finds, for each entry, its first ancestor that is a word and not settled. */
    private void findFirstOpenWords() {
        if (firstOpen.length < history.size()) {
            firstOpen = new int[2 * history.size()];
        }
        for (int entry = 0; entry < history.size(); entry++) {
            if (history.depth(entry) <= settled) {
                firstOpen[entry] = NONE;
            } else {
                boolean first = history.depth(entry) == settled + 1 && history.word(entry) != PAUSE;
                firstOpen[entry] = first ? entry : firstOpen[history.parent(entry)];
            }
        }
    }

    /** A path that is still in a word's last phone has chosen that word, and only its end is open. */
    private int firstOpenWord(Paths paths, int path) {
        int past = paths.history(path);
        if (firstOpen[past] != NONE) {
            return history.word(firstOpen[past]);
        }
        return history.depth(past) == settled ? paths.word(path) : NONE;
    }

    private float support(int word) {
        Paths paths = search.paths();
        float share = 0;
        for (int path = 0; path < paths.size(); path++) {
            if (paths.score(path) != Float.NEGATIVE_INFINITY && firstOpenWord(paths, path) == word) {
                share += posteriors.ofPath(paths.score(path));
            }
        }
        return share;
    }

    private void settleUpTo(int entry) {
        if (history.depth(entry) > settled) {
            settleUpTo(history.parent(entry));
            if (history.word(entry) != PAUSE) {
                settle(entry);
            }
        }
    }

    /** Paths that agree on words may differ on their times, so a word is kept from overlapping the one before. */
    private void settle(int entry) {
        int start = Math.max(settledEnd, history.start(entry));
        settledEnd = Math.max(start + 1, history.end(entry));
        settled++;
        float confidence = calibration.probability(
                confidenceFeatures.of(history.word(entry), history.confidence(entry), start, settledEnd));
        if (dropsNoise
                && dropped == settled - 1
                && confidenceFeatures.speechiness(start, settledEnd) + CONFIDENCE_WEIGHT * confidence
                        < LEAST_SPEECHINESS) {
            dropped++;
        } else {
            sink.accept(history.word(entry), start, settledEnd, confidence);
        }
    }

    private void pendingUpTo(int entry, IntConsumer words) {
        if (history.depth(entry) > settled) {
            pendingUpTo(history.parent(entry), words);
            if (history.word(entry) != PAUSE) {
                words.accept(history.word(entry));
            }
        }
    }
}
