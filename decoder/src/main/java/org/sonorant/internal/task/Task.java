package org.sonorant.internal.task;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.grammar.Grammar;
import org.sonorant.internal.graph.AddedWords;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.transcriber.PhraseTrie;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;

/** What a stream listens for. It is immutable, and those that are made from it share its model. */
public final class Task {
    // A phrase that is looked for is worth a few false alarms.
    private static final float SPOT_BOOST = 3;

    /** Gets the model's dictionary, which plain dictation never needs. */
    public interface DictionarySource {
        Dictionary load() throws IOException;
    }

    /** What all tasks of a model share. */
    private static final class Base {
        final SearchGraph dictation;
        final Acoustics model;
        final Optional<Tagger> tagger;
        private final DictionarySource source;
        private @Nullable Dictionary dictionary;

        Base(SearchGraph dictation, Acoustics model, Optional<Tagger> tagger, DictionarySource source) {
            this.dictation = dictation;
            this.model = model;
            this.tagger = tagger;
            this.source = source;
        }

        synchronized Dictionary dictionary() throws IOException {
            if (dictionary == null) {
                dictionary = source.load();
            }
            return dictionary;
        }
    }

    /** What a user has added. */
    private record Customisation(
            Dictionary dictionary,
            List<AddedWords.Phrase> phrases,
            List<List<String>> spots,
            Optional<Grammar> grammar,
            Spellings spellings) {}

    private final Base base;
    private final SearchGraph graph;
    private final Optional<Customisation> customisation;
    private @Nullable PhraseTrie phraseTrie;

    private Task(Base base, SearchGraph graph, Optional<Customisation> customisation) {
        this.base = base;
        this.graph = graph;
        this.customisation = customisation;
    }

    public static Task dictation(
            SearchGraph graph, Acoustics model, Optional<Tagger> tagger, DictionarySource dictionary) {
        return new Task(new Base(graph, model, tagger, dictionary), graph, Optional.empty());
    }

    public Task withWords(UserText text, Consumer<String> warnings) throws IOException {
        Customisation old = customisation();
        AddedList list = AddedList.of(text, old.dictionary(), warnings);
        List<AddedWords.Phrase> phrases = new ArrayList<>(old.phrases());
        phrases.addAll(list.phrases());
        return granting(new Customisation(
                list.dictionary(),
                phrases,
                old.spots(),
                old.grammar(),
                old.spellings().plus(list.spellings())));
    }

    public Task withSpots(List<String> written) throws IOException {
        if (written.isEmpty()) {
            return this;
        }
        UserText text = UserText.of("phrase to spot", "");
        Customisation old = customisation();
        List<AddedWords.Phrase> phrases = new ArrayList<>(old.phrases());
        Set<List<String>> spots = new LinkedHashSet<>(old.spots());

        for (int line = 1; line <= written.size(); line++) {
            List<String> words = text.words(written.get(line - 1), line);
            if (words.isEmpty() || words.size() > WordFile.MOST_WORDS_IN_A_PHRASE) {
                throw text.mistake(line, "a phrase has 1 to " + WordFile.MOST_WORDS_IN_A_PHRASE + " words");
            }
            phrases.add(checked(new AddedWords.Phrase(words, SPOT_BOOST), old.dictionary(), text, line));
            spots.add(words);
        }
        return granting(
                new Customisation(old.dictionary(), phrases, List.copyOf(spots), old.grammar(), old.spellings()));
    }

    public Task withGrammar(UserText text) throws IOException {
        Grammar grammar = Grammar.of(text);
        Customisation old = customisation();
        return granting(
                new Customisation(old.dictionary(), old.phrases(), old.spots(), Optional.of(grammar), old.spellings()));
    }

    public SearchGraph graph() {
        return graph;
    }

    public List<List<String>> spots() {
        return customisation.isEmpty() ? List.of() : customisation.get().spots();
    }

    /** Returns the words and phrases that were added or are looked for. */
    public List<AddedWords.Phrase> phrases() {
        return customisation.map(Customisation::phrases).orElse(List.of());
    }

    /** Returns those of them that are wanted, for a second pass to favour. */
    public synchronized PhraseTrie phraseTrie() {
        if (phraseTrie == null) {
            phraseTrie = PhraseTrie.of(phrases().stream()
                    .filter(phrase -> phrase.boost() >= 0)
                    .collect(Collectors.toMap(AddedWords.Phrase::words, AddedWords.Phrase::boost, Math::max)));
        }
        return phraseTrie;
    }

    /** Returns the model's dictionary with the added words. Only the first call for a model reads files. */
    public Dictionary dictionary() throws IOException {
        return customisation().dictionary();
    }

    public Optional<Grammar> grammar() {
        return customisation.isEmpty() ? Optional.empty() : customisation.get().grammar();
    }

    /** Returns what writes its words. With {@code dictation}, the speaker says the marks. */
    public TextWriter writer(boolean dictation) {
        return new TextWriter(
                base.tagger, customisation.map(Customisation::spellings).orElse(Spellings.NONE), dictation);
    }

    /** Tells whether a path in a state of the language model has left the grammar. */
    public boolean isOutside(int languageState) {
        return grammar().isPresent()
                && languageState == GrammarGraph.outsideState(grammar().get());
    }

    public boolean sharesModelWith(Task other) {
        return base.equals(other.base);
    }

    private Customisation customisation() throws IOException {
        return customisation.isPresent()
                ? customisation.get()
                : new Customisation(base.dictionary(), List.of(), List.of(), Optional.empty(), Spellings.NONE);
    }

    private static AddedWords.Phrase checked(AddedWords.Phrase phrase, Dictionary dictionary, UserText text, int line)
            throws IOException {
        for (String word : phrase.words()) {
            dictionary.entry(word, text, line);
        }
        return phrase;
    }

    private Task granting(Customisation all) throws IOException {
        SearchGraph customised = all.grammar().isPresent()
                ? GrammarGraph.of(all.grammar().get(), all.dictionary(), base.model)
                : base.dictation.plus(all.phrases(), all.dictionary()::entry, base.model.tying());
        return new Task(base, customised, Optional.of(all));
    }
}
