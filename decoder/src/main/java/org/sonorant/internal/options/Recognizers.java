package org.sonorant.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.internal.grammar.GrammarFile;
import org.sonorant.internal.speakers.SpeakerTracker;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.text.UserText;

/**
 * Makes the recognisers that streams ask for from the service's own, and keeps the latest few, as most streams ask for
 * the same. Any thread may use it. A new one may take a second, so keep that off a lane.
 */
public final class Recognizers {
    private static final int MOST_KEPT = 8;
    private static final int MOST_WARNINGS = 5;

    /** The grammar is its text, so that an edited file takes effect with the next stream. */
    private record Wanted(List<String> words, List<String> spots, Optional<String> grammar) {}

    private record Made(Recognizer recognizer, List<String> warnings) {}

    private final Recognizer plain;
    private final Optional<Path> grammars;
    private final Map<Wanted, Made> recent = new LinkedHashMap<>(MOST_KEPT, 1, true);

    public Recognizers(Recognizer plain, Optional<Path> grammars) throws IOException {
        if (grammars.isPresent() && !Files.isDirectory(grammars.get())) {
            throw new IOException(grammars.get() + ": no such folder; name the folder that holds the grammars");
        }
        this.plain = plain;
        this.grammars = grammars;
    }

    public Recognizer plain() {
        return plain;
    }

    /** {@code warning} hears, in one line, what of the word list is left out. */
    public Engine of(StreamOptions options, Consumer<String> warning) throws IOException {
        return options.timing()
                .applyTo(labelled(options.isCustomised() ? customised(options, warning) : plain, options.labels()));
    }

    /** Returns the insides of one of its recognisers, with a stream's labels. */
    public static Engine labelled(Recognizer recognizer, Labels labels) throws IOException {
        if (labels.speakers() > 0) {
            SpeakerTracker.prepare();
        }
        Engine engine = Engine.of(recognizer);
        return engine.with(labels.applyTo(engine.options()));
    }

    private Recognizer customised(StreamOptions options, Consumer<String> warning) throws BadOptionException {
        Optional<String> grammar = options.grammar().isPresent()
                ? Optional.of(read(options.grammar().get()))
                : Optional.empty();
        Made made = of(new Wanted(options.words(), options.spots(), grammar));
        List<String> all = made.warnings();
        if (!all.isEmpty()) {
            warning.accept(String.join(". ", all.subList(0, Math.min(all.size(), MOST_WARNINGS)))
                    + (all.size() > MOST_WARNINGS ? ". There are " + (all.size() - MOST_WARNINGS) + " more" : ""));
        }
        return made.recognizer();
    }

    /** Returns a recogniser for the text of a grammar that the service has written itself. */
    public Recognizer ofGrammarText(String grammar) throws BadOptionException {
        return of(new Wanted(List.of(), List.of(), Optional.of(grammar))).recognizer();
    }

    private Made of(Wanted wanted) throws BadOptionException {
        Made made = recall(wanted);
        if (made == null) {
            made = make(wanted);
            keep(wanted, made);
        }
        return made;
    }

    private Made make(Wanted wanted) throws BadOptionException {
        List<String> warnings = new ArrayList<>();
        Recognizer made = plain;
        try {
            made = wanted.words().isEmpty() ? plain : plain.withWords(wanted.words(), warnings::add);
        } catch (IOException e) {
            // The audio is worth hearing without them.
            warnings.add(String.valueOf(e.getMessage()));
        }
        try {
            made = wanted.grammar().isEmpty()
                    ? made
                    : made.withGrammarText(wanted.grammar().get());
            return new Made(made.withSpotting(wanted.spots()), warnings);
        } catch (IOException e) {
            throw new BadOptionException(String.valueOf(e.getMessage()));
        }
    }

    /** Its errors go to the client, and so tell nothing of where the folder is. */
    private String read(String name) throws BadOptionException {
        String option = "grammar " + UserText.quote(name);
        if (grammars.isEmpty()) {
            throw new BadOptionException(option + ": the service has no grammars; start it with --grammars FOLDER");
        }
        try {
            Path file = grammars.get().resolve(name);
            if (Files.isRegularFile(file)) {
                return GrammarFile.read(file).content();
            }
        } catch (IOException | InvalidPathException e) {
            throw new BadOptionException(option + ": the service can't read it; make it a readable text file in UTF-8");
        }
        throw new BadOptionException(option + ": no such file in the service's folder; give its whole name");
    }

    private synchronized @Nullable Made recall(Wanted wanted) {
        return recent.get(wanted);
    }

    private synchronized void keep(Wanted wanted, Made made) {
        recent.put(wanted, made);
        if (recent.size() > MOST_KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
    }
}
