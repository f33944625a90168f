package org.sonorant.internal.task;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.g2p.Pronouncer;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.text.UserText;

/** Pronounces a user's words: as the user says, else as the model does. */
public final class Dictionary {
    private static final Pattern JOINER = Pattern.compile("[\\p{Pd}_./]");

    private final Lexicon lexicon;
    private final Optional<Pronouncer> pronouncer;
    private final Map<String, List<int[]>> given;
    // A word is checked first and used later, and spelling it out is most of the work.
    private final Map<String, List<int[]>> guessed = new ConcurrentHashMap<>();

    public Dictionary(Lexicon lexicon, Optional<G2pModel> g2p) {
        this(lexicon, g2p.map(model -> Pronouncer.generous(lexicon, model)), Map.of());
    }

    private Dictionary(Lexicon lexicon, Optional<Pronouncer> pronouncer, Map<String, List<int[]>> given) {
        this.lexicon = lexicon;
        this.pronouncer = pronouncer;
        this.given = given;
    }

    public static Dictionary of(ModelFiles files) throws IOException {
        Lexicon lexicon = files.lexicon();
        return new Dictionary(lexicon, files.g2p(lexicon));
    }

    public Lexicon lexicon() {
        return lexicon;
    }

    /** Returns it with the pronunciations of a word list. */
    public Dictionary with(UserText list) throws IOException {
        return with(new WordFile(list, lexicon.phones(), AddedList.LOG).pronunciations());
    }

    /** Returns the lexicon with all of some words that can be pronounced. */
    public Lexicon lexiconFor(Collection<String> words) {
        Map<String, List<int[]>> added = new HashMap<>();
        for (String word : words) {
            if (given.containsKey(word) || lexicon.pronunciations(word).isEmpty()) {
                added.put(word, entry(word).pronunciations());
            }
        }
        added.values().removeIf(List::isEmpty);
        return lexicon.plus(added);
    }

    /** Returns it with further pronunciations, which take the place of the model's. */
    Dictionary with(Map<String, List<int[]>> pronunciations) {
        Map<String, List<int[]>> all = new HashMap<>(given);
        pronunciations.forEach(
                (word, more) -> all.merge(word, more, (old, added) -> Stream.concat(old.stream(), added.stream())
                        .toList()));
        return new Dictionary(lexicon, pronouncer, all);
    }

    /** Returns a word that stands on a line of a text, which is blamed if the word can't be pronounced. */
    Lexicon.Entry entry(String word, UserText text, int line) throws IOException {
        Lexicon.Entry entry = entry(word);
        if (entry.pronunciations().isEmpty()) {
            throw unpronounceable(word, text, line);
        }
        return entry;
    }

    public boolean canPronounce(String word) {
        return !entry(word).pronunciations().isEmpty();
    }

    static IOException unpronounceable(String word, UserText text, int line) {
        return text.mistake(
                line,
                UserText.quote(word)
                        + " can't be pronounced from its spelling; write it as it is spoken, or give its phones in a word list");
    }

    /** Returns a word's pronunciations, which may be none. */
    public Lexicon.Entry entry(String word) {
        List<int[]> own = given.get(word);
        if (own != null) {
            return Lexicon.Entry.even(own);
        }
        Lexicon.Entry listed = lexicon.entry(word);
        if (!listed.pronunciations().isEmpty()) {
            return listed;
        }
        return Lexicon.Entry.even(
                JOINER.matcher(word).find() ? joined(word) : guessed.computeIfAbsent(word, this::spelled));
    }

    /** Returns a word's pronunciations without remembering a guess, as a stream's words have no end. */
    public List<int[]> pronunciationsOnce(String word) {
        List<int[]> known = given.getOrDefault(word, lexicon.pronunciations(word));
        return !known.isEmpty() ? known : JOINER.matcher(word).find() ? joined(word) : spelled(word);
    }

    private List<int[]> spelled(String word) {
        return pronouncer.map(model -> model.pronunciations(word)).orElse(List.of()).stream()
                .map(names -> names.stream().mapToInt(lexicon.phones()::indexOf).toArray())
                .toList();
    }

    private List<int[]> joined(String word) {
        List<List<int[]>> parts = JOINER.splitAsStream(word)
                .filter(part -> !part.isEmpty())
                .map(part -> entry(part).pronunciations())
                .toList();
        if (parts.stream().anyMatch(List::isEmpty)) {
            return List.of();
        }
        int[] phones =
                parts.stream().flatMapToInt(ways -> Arrays.stream(ways.get(0))).toArray();
        return phones.length == 0 || phones.length > Lexicon.LONGEST_PRONUNCIATION ? List.of() : List.of(phones);
    }
}
