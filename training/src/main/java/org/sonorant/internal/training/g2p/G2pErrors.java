package org.sonorant.internal.training.g2p;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.sonorant.internal.g2p.Pronouncer;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.scoring.WordErrors;

/** How often the first model-made pronunciation of an unseen word differs from the nearest one that is listed. */
public record G2pErrors(int words, int wrongWords, int phones, int wrongPhones) {
    private static final int HELD_OUT_EVERY = 20;

    /**
     * Trains on a lexicon without every twentieth word, and tests on those.
     *
     * @throws IllegalArgumentException if the lexicon is too small for that, or nothing can be learned from it
     */
    public static G2pErrors measure(Lexicon lexicon) {
        if (lexicon.words().size() < HELD_OUT_EVERY) {
            throw new IllegalArgumentException("a test takes at least " + HELD_OUT_EVERY + " words");
        }
        SortedMap<String, List<List<String>>> seen = new TreeMap<>();
        SortedMap<String, List<List<String>>> unseen = new TreeMap<>();
        for (String word : lexicon.words()) {
            boolean heldOut = (seen.size() + unseen.size() + 1) % HELD_OUT_EVERY == 0;
            (heldOut ? unseen : seen).put(word, lexicon.phoneNames(word));
        }
        Lexicon training = Lexicon.of(seen);
        Pronouncer pronouncer = new Pronouncer(training, G2pTrainer.train(training));
        return unseen.entrySet().stream()
                .map(entry -> of(entry.getValue(), pronouncer.pronunciations(entry.getKey())))
                .reduce(new G2pErrors(0, 0, 0, 0), G2pErrors::plus);
    }

    static G2pErrors of(List<List<String>> listed, List<List<String>> made) {
        List<String> first = made.isEmpty() ? List.of() : made.get(0);
        return listed.stream()
                .map(phones -> {
                    int errors = WordErrors.between(phones, first).errors();
                    return new G2pErrors(1, Math.min(errors, 1), phones.size(), errors);
                })
                .min(Comparator.comparingInt(G2pErrors::wrongPhones))
                .orElseThrow();
    }

    G2pErrors plus(G2pErrors other) {
        return new G2pErrors(
                words + other.words,
                wrongWords + other.wrongWords,
                phones + other.phones,
                wrongPhones + other.wrongPhones);
    }
}
