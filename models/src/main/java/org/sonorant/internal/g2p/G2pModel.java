package org.sonorant.internal.g2p;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.format.Storable;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NgramModel;

/**
 * A grapheme-to-phoneme (G2P), or letter-to-sound, model: an n-gram over graphones. It reads a word from its last
 * letter to its first, because endings decide much of the stress and the vowels before them. Instances are immutable.
 */
public final class G2pModel implements Storable {
    public static final FileFormat FORMAT = new FileFormat("SPEL", 1);

    private static final int MOST_READINGS = 16;
    private static final float BEAM = 8;

    private final NgramModel ngram;
    private final List<Graphone> graphones;
    private final Map<Integer, List<Integer>> graphonesByLetter = new HashMap<>();

    /**
     * One way to say a word.
     *
     * @param odds its probability divided by that of the likeliest
     */
    public record Guess(List<String> phones, double odds) {}

    /** A word from one of its letters to its end. */
    private record Reading(int graphone, @Nullable Reading rest, int state, float score) {}

    /** Takes an n-gram whose words are the {@linkplain Graphone#name names} of graphones. */
    public G2pModel(NgramModel ngram) {
        this.ngram = ngram;
        graphones = ngram.words().stream().map(Graphone::named).toList();
        for (int id = 0; id < graphones.size(); id++) {
            graphonesByLetter
                    .computeIfAbsent(graphones.get(id).letter(), letter -> new ArrayList<>())
                    .add(id);
        }
    }

    public static G2pModel readFrom(BinaryReader in) {
        return new G2pModel(NgramModel.readFrom(in));
    }

    @Override
    public void writeTo(BinaryWriter out) {
        ngram.writeTo(out);
    }

    @Override
    public String describe() {
        return String.format(
                Locale.ROOT,
                "%d-gram, %d letters, %d graphones",
                ngram.order(),
                graphonesByLetter.size(),
                graphones.size());
    }

    /** Tells whether a phone set has every phone that this model can give. */
    public boolean fits(List<String> phones) {
        return graphones.stream().allMatch(graphone -> phones.containsAll(graphone.phones()));
    }

    public boolean knowsLettersOf(String word) {
        return word.codePoints().allMatch(graphonesByLetter::containsKey);
    }

    /** Returns ways to say a word, the likeliest first, or none if a letter is unknown or all are silent. */
    public List<Guess> guesses(String word) {
        if (!knowsLettersOf(word)) {
            return List.of();
        }
        List<Reading> readings = List.of(new Reading(LanguageModel.NONE, null, ngram.startState(), 0));
        int[] letters = word.codePoints().toArray();
        for (int at = letters.length - 1; at >= 0; at--) {
            readings = extend(readings, graphonesByLetter.getOrDefault(letters[at], List.of()));
        }
        return rank(readings);
    }

    private List<Reading> extend(List<Reading> readings, List<Integer> choices) {
        List<Reading> longer = new ArrayList<>();
        float best = Float.NEGATIVE_INFINITY;
        for (Reading reading : readings) {
            for (int i = 0; i < choices.size() && reading.score >= best - BEAM; i++) {
                long step = ngram.advance(reading.state, choices.get(i));
                float score = reading.score + LanguageModel.logProbabilityOf(step);
                if (score >= best - BEAM) {
                    longer.add(new Reading(choices.get(i), reading, LanguageModel.stateOf(step), score));
                    best = Math.max(best, score);
                }
            }
        }
        longer.sort((one, other) -> Float.compare(other.score, one.score));
        return longer.subList(0, Math.min(longer.size(), MOST_READINGS));
    }

    /** Readings that share out the same phones differently among the letters count together. */
    private List<Guess> rank(List<Reading> readings) {
        Map<List<String>, Double> weights = new LinkedHashMap<>();
        for (Reading reading : readings) {
            double score = reading.score - readings.get(0).score + ngram.endLogProbability(reading.state);
            weights.merge(phonesOf(reading), Math.exp(score), Double::sum);
        }
        weights.remove(List.<String>of());
        double best = weights.values().stream().reduce(0.0, Math::max);
        return weights.entrySet().stream()
                .map(entry -> new Guess(entry.getKey(), entry.getValue() / best))
                .sorted(Comparator.comparingDouble(guess -> -guess.odds))
                .toList();
    }

    private List<String> phonesOf(Reading whole) {
        List<String> phones = new ArrayList<>();
        for (Reading reading = whole; reading.rest != null; reading = reading.rest) {
            phones.addAll(graphones.get(reading.graphone).phones());
        }
        return List.copyOf(phones);
    }
}
