package org.sonorant.internal.revision;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.task.Dictionary;

/** Gives words their times in an excerpt, and says how well they fit it, by the first pass's acoustic model. */
final class ExcerptAligner {
    /** Words with their times, and their log likelihood on the scale of a language model's. */
    record Aligned(List<Heard> words, double score) {}

    private final Acoustics model;
    private final Dictionary dictionary;
    private final Excerpt excerpt;
    private final float[] features;
    private final Map<String, List<int[]>> pronunciations = new HashMap<>();
    private final Map<List<String>, Optional<Alignment>> known = new HashMap<>();

    ExcerptAligner(Acoustics model, Dictionary dictionary, Excerpt excerpt) {
        this.model = model;
        this.dictionary = dictionary;
        this.excerpt = excerpt;
        FloatBuffer all =
                FloatBuffer.allocate(excerpt.frames().size() * model.frontEnd().dimension());
        excerpt.frames().forEach(all::put);
        features = all.array();
    }

    /** Returns nothing if there are no words, or the audio can't hold them. */
    Optional<Aligned> align(List<Heard> words) {
        if (words.isEmpty() || features.length == 0) {
            return Optional.empty();
        }
        return known.computeIfAbsent(Heard.texts(words), this::alignment)
                .map(alignment -> new Aligned(
                        timed(words, alignment), model.tuning().acousticScale() * alignment.logLikelihood()));
    }

    /** Returns minus infinity for words that can't be aligned. */
    double score(List<Heard> words) {
        return align(words).map(Aligned::score).orElse(Double.NEGATIVE_INFINITY);
    }

    /** Aligns written words, each in the reading that fits best. */
    Optional<Aligned> alignBest(List<SpokenForm.Term> terms) {
        List<List<Heard>> chosen = new ArrayList<>(
                terms.stream().map(term -> term.readings().get(0)).toList());
        for (int index = 0; index < terms.size(); index++) {
            int place = index;
            // One reading alone is not scored.
            chosen.set(place, Collections.max(terms.get(place).readings(), Comparator.comparingDouble(reading -> {
                chosen.set(place, reading);
                return score(joined(chosen));
            })));
        }
        return align(joined(chosen));
    }

    private static List<Heard> joined(List<List<Heard>> readings) {
        return readings.stream().flatMap(List::stream).toList();
    }

    private Optional<Alignment> alignment(List<String> spoken) {
        return new Aligner(
                        spoken,
                        word -> pronunciations.computeIfAbsent(word, dictionary::pronunciationsOnce),
                        model.tying(),
                        model.acoustic())
                .alignClosely(features);
    }

    private List<Heard> timed(List<Heard> words, Alignment alignment) {
        int steps = model.tying().statesPerPhone();
        List<Heard> timed = new ArrayList<>();
        for (int phone = 0, start = 0, end = 0; phone < alignment.phones().length; phone++) {
            end += Arrays.stream(alignment.durations(), phone * steps, (phone + 1) * steps)
                    .sum();
            WordPosition position = alignment.positions()[phone];
            if (alignment.phones()[phone] == Lexicon.SILENCE) {
                start = end;
            } else if (position == WordPosition.LAST || position == WordPosition.ALONE) {
                timed.add(words.get(timed.size()).between(excerpt.secondsAt(start), excerpt.secondsAt(end)));
                start = end;
            }
        }
        return timed;
    }
}
