package org.sonorant.internal.training.alignment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.lexicon.Usage;

/** Learns from alignments which pronunciations speakers choose, and after which words they pause. */
public final class UsageEstimator {
    /** With one use added to each pronunciation, one is dropped no sooner than after 50 uses of another. */
    private static final double LEAST_ODDS = 0.02;

    /** A word starts as if it had been used this often, with the usual share of pauses. */
    private static final double PRIOR_USES = 10;

    private static final class Tally {
        final int[] choices;
        int joins;
        int pauses;

        Tally(int pronunciations) {
            choices = new int[pronunciations];
        }
    }

    private final Lexicon lexicon;
    private final Map<String, Tally> tallies = new HashMap<>();

    /** Takes the lexicon that the clips were aligned with. */
    public UsageEstimator(Lexicon lexicon) {
        this.lexicon = lexicon;
    }

    /** Counts one clip. The silence after its last word is where it was cut, and counts for nothing. */
    public void add(List<String> words, Alignment alignment) {
        int[] phones = alignment.phones();
        int start = 0;
        for (int index = 0; index < words.size(); index++) {
            while (phones[start] == Lexicon.SILENCE) {
                start++;
            }
            int end = endOfWord(alignment.positions(), start);
            if (phones[start] != Lexicon.UNKNOWN_SPEECH) {
                Tally tally = countChoice(words.get(index), Arrays.copyOfRange(phones, start, end));
                if (index + 1 < words.size()) {
                    tally.joins++;
                    tally.pauses += phones[end] == Lexicon.SILENCE ? 1 : 0;
                }
            }
            start = end;
        }
    }

    /** Returns the lexicon with probabilities, and without the pronunciations that are hardly ever chosen. */
    public Lexicon estimate() {
        long joins = tallies.values().stream().mapToLong(tally -> tally.joins).sum();
        long pauses = tallies.values().stream().mapToLong(tally -> tally.pauses).sum();
        double usualPause = (pauses + 1.0) / (joins + 2.0);
        Map<String, Usage> usages = new HashMap<>();
        tallies.forEach((word, tally) -> usages.put(
                word,
                new Usage(odds(tally.choices), (tally.pauses + PRIOR_USES * usualPause) / (tally.joins + PRIOR_USES))));
        return lexicon.withUsage(usages, usualPause);
    }

    private Tally countChoice(String word, int[] spoken) {
        List<int[]> listed = lexicon.pronunciations(word);
        for (int variant = 0; variant < listed.size(); variant++) {
            if (Arrays.equals(listed.get(variant), spoken)) {
                Tally tally = tallies.computeIfAbsent(word, first -> new Tally(listed.size()));
                tally.choices[variant]++;
                return tally;
            }
        }
        throw new IllegalArgumentException("'" + word + "' was aligned with another lexicon or transcript");
    }

    private static int endOfWord(WordPosition[] positions, int start) {
        int last = start;
        while (positions[last] != WordPosition.LAST && positions[last] != WordPosition.ALONE) {
            last++;
        }
        return last + 1;
    }

    private static double[] odds(int[] choices) {
        double most = Arrays.stream(choices).max().orElseThrow();
        return Arrays.stream(choices)
                .mapToDouble(count -> (count + 1) / (most + 1))
                .map(odds -> odds < LEAST_ODDS ? 0 : odds)
                .toArray();
    }
}
