package org.sonorant.internal.g2p;

import java.util.List;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.spoken.Typography;

/** Pronounces any word: as the lexicon lists it, else by rule from listed words, else by the letter-to-sound model. */
public final class Pronouncer {
    /** Each further pronunciation costs the search time, and lets the word be heard where it was not said. */
    private static final int MOST_MADE = 2;

    private static final double LEAST_ODDS = 0.4;

    /** A word that a user has asked for is worth more tries. */
    private static final int MOST_TRIED = 5;

    private static final double LEAST_TRIED_ODDS = 0.03;

    private final Lexicon lexicon;
    private final EnglishRules rules;
    private final G2pModel g2p;
    private final int mostMade;
    private final double leastOdds;

    public Pronouncer(Lexicon lexicon, G2pModel g2p) {
        this(lexicon, g2p, MOST_MADE, LEAST_ODDS);
    }

    /** Returns one for a few words that must not be missed. */
    public static Pronouncer generous(Lexicon lexicon, G2pModel g2p) {
        return new Pronouncer(lexicon, g2p, MOST_TRIED, LEAST_TRIED_ODDS);
    }

    private Pronouncer(Lexicon lexicon, G2pModel g2p, int mostMade, double leastOdds) {
        this.mostMade = mostMade;
        this.leastOdds = leastOdds;
        this.lexicon = lexicon;
        this.g2p = g2p;
        rules = new EnglishRules(lexicon);
    }

    /**
     * Returns the phones of a word in lower case, the likeliest pronunciation first. Letters that the model has never
     * seen, such as ø, count as their plain ones. There is none for a word with other unknown characters, such as digits.
     */
    public List<List<String>> pronunciations(String word) {
        List<List<String>> listed = lexicon.phoneNames(word);
        if (!listed.isEmpty()) {
            return listed;
        }
        if (!g2p.knowsLettersOf(word)) {
            String plain = Typography.plain(word);
            return g2p.knowsLettersOf(plain) ? pronunciations(plain) : List.of();
        }
        List<List<String>> derived = rules.derive(word);
        return (derived.isEmpty() ? guess(word) : derived)
                .stream()
                        .filter(phones -> phones.size() <= Lexicon.LONGEST_PRONUNCIATION)
                        .limit(mostMade)
                        .toList();
    }

    private List<List<String>> guess(String word) {
        return g2p.guesses(word).stream()
                .filter(guess -> guess.odds() >= leastOdds)
                .map(G2pModel.Guess::phones)
                .toList();
    }
}
