package org.sonorant.internal.training.g2p;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.g2p.Graphone;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.training.ngram.SequenceTrainer;

/** Makes a letter-to-sound model. The same lexicon always gives the same model. */
public final class G2pTrainer {
    /** About 2.4 MB. */
    private static final int MOST_NGRAMS = 900_000;

    /** A graphone that its letter has less often than this is a slip of the lexicon, and would only slow the search. */
    private static final double LEAST_SHARE = 1e-4;

    private G2pTrainer() {}

    /**
     * Trains a model.
     *
     * @throws IllegalArgumentException if no word's letters can carry its phones
     */
    public static G2pModel train(Lexicon lexicon) {
        List<List<Graphone>> aligned = withoutOddities(LetterAligner.align(lexicon));
        if (aligned.isEmpty()) {
            throw new IllegalArgumentException("no word has at most " + LetterAligner.MOST_PHONES
                    + " phones for each letter, so its spelling can't be learned");
        }
        Map<Graphone, String> names = new HashMap<>();
        List<List<String>> sequences = new ArrayList<>();
        for (List<Graphone> entry : aligned) {
            List<String> sequence = new ArrayList<>();
            entry.forEach(graphone -> sequence.add(names.computeIfAbsent(graphone, Graphone::name)));
            Collections.reverse(sequence);
            sequences.add(sequence);
        }
        return new G2pModel(SequenceTrainer.train(sequences, NgramModel.MAX_ORDER, MOST_NGRAMS));
    }

    private static List<List<Graphone>> withoutOddities(List<List<Graphone>> aligned) {
        Map<Graphone, Integer> uses = new HashMap<>();
        Map<Integer, Integer> letterUses = new HashMap<>();
        aligned.stream().flatMap(List::stream).forEach(graphone -> {
            uses.merge(graphone, 1, Integer::sum);
            letterUses.merge(graphone.letter(), 1, Integer::sum);
        });
        uses.entrySet()
                .removeIf(use -> use.getValue()
                        < LEAST_SHARE * letterUses.getOrDefault(use.getKey().letter(), 0));
        return aligned.stream().filter(uses.keySet()::containsAll).toList();
    }
}
