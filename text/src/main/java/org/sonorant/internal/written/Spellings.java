package org.sonorant.internal.written;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a user writes the words and phrases that they added. It is immutable. */
public final class Spellings {
    public static final String POSSESSIVE = "'s";
    public static final Spellings NONE = new Spellings(Map.of(), Set.of());

    /** A written word, and one way to say it. */
    public record Spelling(String written, List<String> spoken) {
        boolean isAsSpoken() {
            return spoken.equals(List.of(written));
        }
    }

    private final Map<List<String>, List<Spelling>> phrases;
    private final Set<String> lowerCase;
    private final int longest;

    private Spellings(Map<List<String>, List<Spelling>> phrases, Set<String> lowerCase) {
        this.phrases = phrases;
        this.lowerCase = lowerCase;
        longest = phrases.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    public static List<String> spoken(List<Spelling> phrase) {
        return phrase.stream().flatMap(word -> word.spoken.stream()).toList();
    }

    /** Returns these with more phrases. Of two that are said alike, the first holds. */
    public Spellings plus(List<List<Spelling>> more) {
        Map<List<String>, List<Spelling>> allPhrases = new HashMap<>(phrases);
        Set<String> allLowerCase = new HashSet<>(lowerCase);
        for (List<Spelling> phrase : more) {
            // A phrase that is written as it is said, such as "twenty five", is left to the rules.
            if (!phrase.stream().allMatch(Spelling::isAsSpoken)) {
                allPhrases.putIfAbsent(spoken(phrase), phrase);
            } else if (phrase.size() == 1) {
                allLowerCase.add(phrase.get(0).written);
            }
        }
        return new Spellings(allPhrases, allLowerCase);
    }

    boolean isLowerCase(String word) {
        return lowerCase.contains(word);
    }

    /** The possessive of a phrase is written as the phrase is. */
    private @Nullable List<Spelling> phraseOf(List<String> words) {
        String last = words.get(words.size() - 1);
        if (!last.endsWith(POSSESSIVE) || phrases.containsKey(words)) {
            return phrases.get(words);
        }
        List<String> plain = new ArrayList<>(words);
        plain.set(words.size() - 1, last.substring(0, last.length() - POSSESSIVE.length()));
        List<Spelling> owner = new ArrayList<>(phrases.getOrDefault(plain, List.of()));
        if (owner.isEmpty()) {
            return null;
        }
        Spelling word = owner.remove(owner.size() - 1);
        owner.add(new Spelling(word.written + POSSESSIVE, word.spoken));
        return owner;
    }

    /** Returns the pieces of the longest phrase that starts at a word, or none. */
    List<Piece> at(List<String> words, int start) {
        for (int end = Math.min(words.size(), start + longest); end > start; end--) {
            List<Spelling> phrase = phraseOf(words.subList(start, end));
            if (phrase != null) {
                List<Piece> pieces = new ArrayList<>();
                int from = start;
                for (Spelling word : phrase) {
                    pieces.add(new Piece(from, from + word.spoken.size(), word.written, Piece.Kind.ADDED));
                    from += word.spoken.size();
                }
                return pieces;
            }
        }
        return List.of();
    }
}
