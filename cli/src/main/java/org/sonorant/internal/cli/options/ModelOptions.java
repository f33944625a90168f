package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.Mode;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.cli.console.Ticker;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Labels;
import org.sonorant.model.SearchMethod;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a model and how it decodes. */
public final class ModelOptions {
    @Mixin
    public ModelChoice choice = new ModelChoice();

    @Research
    @Option(names = "--exact-filter", description = "Decode an SLDS with the exact Kalman filter, which is very slow.")
    boolean exactFilter;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description = "fast for the earliest words, accurate for the fewest errors, or balanced, the default.")
    Mode mode = Mode.BALANCED;

    @Option(
            names = "--max-lag",
            paramLabel = "MS",
            description = "The longest that a word may stay pending; shorter costs accuracy. Default: the mode's, 1500 "
                    + "for balanced.")
    @Nullable
    Long maxLagMillis;

    @Option(
            names = "--ending-pause",
            paramLabel = "MS",
            description = "How long a pause ends an utterance (endpointing). Default: 570, less after a whole sentence "
                    + "and more inside one.")
    @Nullable
    Long endingPauseMillis;

    @Option(names = "--grammar", paramLabel = "FILE", description = "Hear only this: JSGF, or a phrase on each line.")
    @Nullable
    Path grammar;

    @Option(
            names = "--words",
            paramLabel = "FILE",
            description = "Words or phrases to add, one a line, with their phones and boost if wanted.")
    List<Path> wordLists = new ArrayList<>();

    @Option(
            names = "--spot",
            paramLabel = "PHRASE",
            description = "Report this phrase with its time and confidence. Repeat it for more.")
    public List<String> spots = new ArrayList<>();

    @Option(
            names = "--alternatives",
            paramLabel = "N",
            description = "Give each final an N-best list of up to this many wordings. Default: none.")
    int alternatives;

    @Option(
            names = "--dictation",
            description = "Obey period, comma, question mark, new line and new paragraph in written text.")
    public boolean dictation;

    @Option(
            names = "--speakers",
            paramLabel = "N",
            description = "Tell who says each word (diarisation): auto, or the most speakers that there are.")
    public String speakers = "";

    @Option(
            names = "--redact",
            paramLabel = "numbers",
            description = "Write # for each word of a spoken number, everywhere.")
    String redact = "";

    @Mixin
    RefineOption refine = new RefineOption();

    @Mixin
    SearchOptions search = new SearchOptions();

    /** Returns the checked options. Call it before any slow work, so that wrong usage is reported at once. */
    public RecognizerOptions recognizerOptions() {
        if (refines() && dictation) {
            throw new UsageException("--refine sets its own punctuation, so it can't be used with --dictation");
        }
        RecognizerOptions defaults = search.applyTo(UsageException.checking(
                        () -> RecognizerOptions.defaults().withAlternatives(alternatives)))
                .withMode(mode)
                .withExactFilter(exactFilter)
                .withDictation(dictation);
        if (defaults.stackSize().isPresent() || defaults.stackDistance().isPresent()) {
            if (defaults.search().orElse(SearchMethod.PATH_STACK) != SearchMethod.PATH_STACK) {
                throw new UsageException("--stack-size and --stack-distance need --search path-stack");
            }
            defaults = defaults.withSearch(SearchMethod.PATH_STACK);
        }
        RecognizerOptions chosen =
                labels(Map.of(Labels.SPEAKERS, speakers, Labels.REDACT, redact)).applyTo(choice.applyTo(defaults));
        return UsageException.checking(() -> withTimes(chosen));
    }

    /** Reads options that the services have too, under their names there. */
    public static Labels labels(Map<String, String> values) {
        try {
            return Labels.parse(values);
        } catch (BadOptionException e) {
            throw new UsageException("--" + String.valueOf(e.getMessage()).replaceFirst("^channel_", "channel-"));
        }
    }

    private RecognizerOptions withTimes(RecognizerOptions options) {
        RecognizerOptions lagging =
                maxLagMillis == null ? options : options.withMaxLag(Duration.ofMillis(maxLagMillis));
        return endingPauseMillis == null ? lagging : lagging.withEndingPause(Duration.ofMillis(endingPauseMillis));
    }

    public Recognizer loadRecognizer(RecognizerOptions options, Console console) throws IOException {
        download(options, console);
        Recognizer recognizer = choice.loadRecognizer(options);
        if (refines()) {
            recognizer = recognizer.withRefiner(refine.load(console));
        }
        for (Path list : wordLists) {
            Ticker ticker = Ticker.start(console, "adding the words of " + list);
            try (ticker) {
                recognizer = recognizer.withWords(list, console::message);
            }
        }
        return (grammar == null ? recognizer : recognizer.withGrammar(grammar)).withSpotting(spots);
    }

    /** Tells whether each final is followed by a revision. */
    public boolean refines() {
        return refine.model != null;
    }

    /** Returns the second pass's model, as the user named it. */
    public Optional<String> refiner() {
        return Optional.ofNullable(refine.model);
    }

    /** Gets both passes' weights ahead of the recogniser, as a microphone can't wait for a download. */
    public void download(RecognizerOptions options, Console console) throws IOException {
        choice.download(options, console);
        if (refines()) {
            refine.load(console);
        }
    }

    /** Returns the user's files that it reads, which no output may replace. */
    public List<Path> inputs() {
        return Stream.concat(wordLists.stream(), Stream.ofNullable(grammar)).toList();
    }
}
