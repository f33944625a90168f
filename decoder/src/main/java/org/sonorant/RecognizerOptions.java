package org.sonorant;

import java.time.Duration;
import java.util.Optional;

/** How a recogniser decodes. It is immutable: each {@code with} method returns a changed copy. */
public final class RecognizerOptions {
    private static final Duration LONGEST = Duration.ofMinutes(10);
    private static final RecognizerOptions DEFAULTS = new RecognizerOptions(
            Optional.empty(), Duration.ofMillis(1200), Duration.ofMillis(650), Duration.ofSeconds(30));

    private final Optional<String> acoustic;
    private final Duration maxLag;
    private final Duration endingPause;
    private final Duration longestUtterance;

    private RecognizerOptions(
            Optional<String> acoustic, Duration maxLag, Duration endingPause, Duration longestUtterance) {
        this.acoustic = acoustic;
        this.maxLag = checked("the lag", maxLag, Duration.ofMillis(100));
        this.endingPause = checked("the ending pause", endingPause, Duration.ofMillis(50));
        this.longestUtterance = checked("the longest utterance", longestUtterance, Duration.ofSeconds(2));
    }

    /** Returns the options that suit live speech. */
    public static RecognizerOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the name of the acoustic model, if it is not the model's first. */
    public Optional<String> acoustic() {
        return acoustic;
    }

    /** Chooses one of the model's acoustic models by name. */
    public RecognizerOptions withAcoustic(String name) {
        return new RecognizerOptions(Optional.of(name), maxLag, endingPause, longestUtterance);
    }

    /** Returns how long after its end a word may stay pending, in audio time. */
    public Duration maxLag() {
        return maxLag;
    }

    /** Sets how long a word may stay pending, from 100 ms to 10 minutes. A shorter lag costs accuracy. */
    public RecognizerOptions withMaxLag(Duration lag) {
        return new RecognizerOptions(acoustic, lag, endingPause, longestUtterance);
    }

    /** Returns how long a pause ends an utterance. */
    public Duration endingPause() {
        return endingPause;
    }

    /** Sets how long a pause ends an utterance, from 50 ms to 10 minutes. */
    public RecognizerOptions withEndingPause(Duration pause) {
        return new RecognizerOptions(acoustic, maxLag, pause, longestUtterance);
    }

    /** Returns the length at which an utterance is cut even without a pause. */
    public Duration longestUtterance() {
        return longestUtterance;
    }

    /** Sets the length at which an utterance is cut, from 2 seconds to 10 minutes. */
    public RecognizerOptions withLongestUtterance(Duration length) {
        return new RecognizerOptions(acoustic, maxLag, endingPause, length);
    }

    private static Duration checked(String what, Duration value, Duration least) {
        if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(
                    what + " must be from " + least.toMillis() + " to " + LONGEST.toMillis() + " ms");
        }
        return value;
    }
}
