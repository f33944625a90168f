package org.sonorant;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.sonorant.internal.speakers.SpeakerTracker;
import org.sonorant.internal.stream.Effort;
import org.sonorant.model.SearchMethod;

/** How a recogniser decodes. It is immutable: each {@code with} method returns a changed copy. */
public final class RecognizerOptions {
    private static final Duration LONGEST = Duration.ofMinutes(10);
    private static final Duration USUAL_ENDING_PAUSE = Duration.ofMillis(570);
    private static final int LARGEST_STACK = 64;
    private static final int MOST_ALTERNATIVES = 100;
    private static final RecognizerOptions DEFAULTS = new RecognizerOptions(new Values());

    /** Changed only before it is wrapped. */
    private static final class Values {
        Optional<String> acoustic = Optional.empty();
        Optional<SearchMethod> search = Optional.empty();
        OptionalInt stackSize = OptionalInt.empty();
        OptionalDouble stackDistance = OptionalDouble.empty();
        OptionalDouble beam = OptionalDouble.empty();
        OptionalInt maxPaths = OptionalInt.empty();
        int alternatives;
        boolean exactFilter;
        int speakers;
        boolean redactsNumbers;
        boolean dictation;
        boolean writtenPartials;
        Mode mode = Mode.BALANCED;
        Optional<Duration> maxLag = Optional.empty();
        Optional<Duration> endingPause = Optional.empty();
        Duration longestUtterance = Duration.ofSeconds(30);
    }

    private final Values values;

    private RecognizerOptions(Values values) {
        this.values = values;
    }

    /** Returns the options that suit live speech. */
    public static RecognizerOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the mode, which is {@link Mode#BALANCED} by default. */
    public Mode mode() {
        return values.mode;
    }

    /** Chooses between earlier words and fewer errors. A lag, a beam or a limit on paths that is set here stays. */
    public RecognizerOptions withMode(Mode mode) {
        return with(copy -> copy.mode = Objects.requireNonNull(mode, "mode"));
    }

    /** Returns the name of the acoustic model, if it is not the model's first. */
    public Optional<String> acoustic() {
        return values.acoustic;
    }

    /** Chooses one of the model's acoustic models by name. */
    public RecognizerOptions withAcoustic(String name) {
        return with(copy -> copy.acoustic = Optional.of(name));
    }

    /** Returns the search, if it is not the one that the acoustic model was tuned with. */
    public Optional<SearchMethod> search() {
        return values.search;
    }

    /** Chooses what happens where paths meet. */
    public RecognizerOptions withSearch(SearchMethod method) {
        return with(copy -> copy.search = Optional.of(method));
    }

    /** Returns the size of a path stack, if it is not the model's. */
    public OptionalInt stackSize() {
        return values.stackSize;
    }

    /** Sets how many paths {@link SearchMethod#PATH_STACK} keeps in one place, from 1 to 64. */
    public RecognizerOptions withStackSize(int size) {
        if (size < 1 || size > LARGEST_STACK) {
            throw new IllegalArgumentException("the stack size must be from 1 to " + LARGEST_STACK);
        }
        return with(copy -> copy.stackSize = OptionalInt.of(size));
    }

    /** Returns the distance threshold of a path stack, if it is not the model's. */
    public OptionalDouble stackDistance() {
        return values.stackDistance;
    }

    /** Sets the distance, relative to their length, up to which a path stack takes two hidden states for the same. */
    public RecognizerOptions withStackDistance(double distance) {
        if (!(distance >= 0)) {
            throw new IllegalArgumentException("the stack distance must be at least 0");
        }
        return with(copy -> copy.stackDistance = OptionalDouble.of(distance));
    }

    /** Returns the beam, if it is not the model's. */
    public OptionalDouble beam() {
        return values.beam;
    }

    /** Sets how many nats below the best a path may score and live. A narrower beam costs less CPU and more errors. */
    public RecognizerOptions withBeam(double nats) {
        if (!((float) nats > 0 && Float.isFinite((float) nats))) {
            throw new IllegalArgumentException("the beam must be positive and finite");
        }
        return with(copy -> copy.beam = OptionalDouble.of(nats));
    }

    /** Returns the limit on paths, if it is not the model's. */
    public OptionalInt maxPaths() {
        return values.maxPaths;
    }

    /** Sets about how many paths are extended in a frame at most, which bounds the CPU that hard audio takes. */
    public RecognizerOptions withMaxPaths(int paths) {
        if (paths < 1) {
            throw new IllegalArgumentException("the number of paths must be at least 1");
        }
        return with(copy -> copy.maxPaths = OptionalInt.of(paths));
    }

    /** Returns how many alternatives a final lists at most. */
    public int alternatives() {
        return values.alternatives;
    }

    /** Sets how many alternatives a final lists at most, its own text included: from 0, the default, to 100. */
    public RecognizerOptions withAlternatives(int count) {
        if (count < 0 || count > MOST_ALTERNATIVES) {
            throw new IllegalArgumentException("the number of alternatives must be from 0 to " + MOST_ALTERNATIVES);
        }
        return with(copy -> copy.alternatives = count);
    }

    /** Tells whether an SLDS is decoded with the exact Kalman filter. */
    public boolean exactFilter() {
        return values.exactFilter;
    }

    /** Chooses the exact Kalman filter over the steady-state one. It is a reference, and slower than real time. */
    public RecognizerOptions withExactFilter(boolean exact) {
        return with(copy -> copy.exactFilter = exact);
    }

    /** Tells whether the speaker says the punctuation. */
    public boolean dictation() {
        return values.dictation;
    }

    /**
     * Makes {@link FinalResult#written} obey "period", "comma", "question mark", "new line" and "new paragraph". No other
     * punctuation is then added.
     */
    public RecognizerOptions withDictation(boolean spokenPunctuation) {
        return with(copy -> copy.dictation = spokenPunctuation);
    }

    /** Returns the most speakers that are told apart, or 0 if none are. */
    public int speakers() {
        return values.speakers;
    }

    /** Gives each word of a final and of a revision its {@linkplain Word#speaker speaker}, however many there are. */
    public RecognizerOptions withSpeakers() {
        return withSpeakers(SpeakerTracker.MOST_SPEAKERS);
    }

    /** Does as {@link #withSpeakers()} where there are at most so many. With 0, none are told apart. */
    public RecognizerOptions withSpeakers(int most) {
        if (most < 0) {
            throw new IllegalArgumentException("there can't be " + most + " speakers");
        }
        return with(copy -> copy.speakers = Math.min(most, SpeakerTracker.MOST_SPEAKERS));
    }

    /** Tells whether the words of numbers are hidden. */
    public boolean redactsNumbers() {
        return values.redactsNumbers;
    }

    /** Chooses whether each word of a spoken number becomes {@code #}, in every event. It keeps its times. */
    public RecognizerOptions withNumbersRedacted(boolean wanted) {
        return with(copy -> copy.redactsNumbers = wanted);
    }

    /** Tells whether partials come in written form too. */
    public boolean writtenPartials() {
        return values.writtenPartials;
    }

    /** Chooses whether partials have a {@linkplain PartialResult#written written form}. Finals always do. */
    public RecognizerOptions withWrittenPartials(boolean wanted) {
        return with(copy -> copy.writtenPartials = wanted);
    }

    /** Returns how long after its end a word may stay pending, in audio time. */
    public Duration maxLag() {
        return values.maxLag.orElse(Effort.of(values.mode).maxLag());
    }

    /** Sets how long a word may stay pending, from 100 ms to 10 minutes. A shorter lag costs accuracy. */
    public RecognizerOptions withMaxLag(Duration lag) {
        return with(copy -> copy.maxLag = Optional.of(checked("the lag", lag, Duration.ofMillis(100))));
    }

    /** Returns how long a pause ends an utterance. Unless it {@linkplain #hasFixedEndingPause is fixed}, this is the usual one. */
    public Duration endingPause() {
        return values.endingPause.orElse(USUAL_ENDING_PAUSE);
    }

    /**
     * Tells whether the ending pause was set. If not, a model with a tagger waits less after words that end a sentence,
     * and longer after those that plainly don't.
     */
    public boolean hasFixedEndingPause() {
        return values.endingPause.isPresent();
    }

    /** Sets how long a pause ends an utterance, whatever its words: from 50 ms to 10 minutes. */
    public RecognizerOptions withEndingPause(Duration pause) {
        return with(copy -> copy.endingPause = Optional.of(checked("the ending pause", pause, Duration.ofMillis(50))));
    }

    /** Returns the length at which an utterance is cut even without a pause. */
    public Duration longestUtterance() {
        return values.longestUtterance;
    }

    /** Sets the length at which an utterance is cut, from 2 seconds to 10 minutes. */
    public RecognizerOptions withLongestUtterance(Duration length) {
        return with(copy -> copy.longestUtterance = checked("the longest utterance", length, Duration.ofSeconds(2)));
    }

    private RecognizerOptions with(Consumer<Values> change) {
        Values copy = new Values();
        copy.acoustic = values.acoustic;
        copy.search = values.search;
        copy.stackSize = values.stackSize;
        copy.stackDistance = values.stackDistance;
        copy.beam = values.beam;
        copy.maxPaths = values.maxPaths;
        copy.alternatives = values.alternatives;
        copy.exactFilter = values.exactFilter;
        copy.speakers = values.speakers;
        copy.redactsNumbers = values.redactsNumbers;
        copy.dictation = values.dictation;
        copy.writtenPartials = values.writtenPartials;
        copy.mode = values.mode;
        copy.maxLag = values.maxLag;
        copy.endingPause = values.endingPause;
        copy.longestUtterance = values.longestUtterance;
        change.accept(copy);
        return new RecognizerOptions(copy);
    }

    private static Duration checked(String what, Duration value, Duration least) {
        if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(
                    what + " must be from " + least.toMillis() + " to " + LONGEST.toMillis() + " ms");
        }
        return value;
    }
}
