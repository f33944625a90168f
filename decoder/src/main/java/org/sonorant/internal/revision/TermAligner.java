package org.sonorant.internal.revision;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonorant.Word;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Aligner;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.task.Dictionary;

/** Gives terms their times in an excerpt, by the first pass's acoustic model. */
final class TermAligner {
    /**
     * Terms with times, and as yet no confidence.
     *
     * @param score the log likelihood, on the scale of a language model's
     */
    record Aligned(List<Term> terms, double score) {}

    private final Acoustics model;
    private final Dictionary dictionary;
    private final Excerpt excerpt;
    private final float[] features;

    TermAligner(Acoustics model, Dictionary dictionary, Excerpt excerpt) {
        this.model = model;
        this.dictionary = dictionary;
        this.excerpt = excerpt;
        FloatBuffer all =
                FloatBuffer.allocate(excerpt.frames().size() * model.frontEnd().dimension());
        excerpt.frames().forEach(all::put);
        features = all.array();
    }

    /** Returns nothing if there are no terms, or the audio can't hold them. */
    Optional<Aligned> align(List<Term> terms) {
        if (terms.isEmpty() || features.length == 0) {
            return Optional.empty();
        }
        List<String> spoken = Term.spokenOf(terms);
        return new Aligner(spoken, dictionary::pronunciationsOnce, model.tying(), model.acoustic())
                .align(features)
                .map(alignment -> new Aligned(
                        timed(terms, words(spoken, alignment)),
                        model.tuning().acousticScale() * alignment.logLikelihood()));
    }

    private List<Word> words(List<String> spoken, Alignment alignment) {
        int steps = model.tying().statesPerPhone();
        List<Word> words = new ArrayList<>();
        for (int phone = 0, start = 0, end = 0; phone < alignment.phones().length; phone++) {
            end += Arrays.stream(alignment.durations(), phone * steps, (phone + 1) * steps)
                    .sum();
            WordPosition position = alignment.positions()[phone];
            if (alignment.phones()[phone] == Lexicon.SILENCE) {
                start = end;
            } else if (position == WordPosition.LAST || position == WordPosition.ALONE) {
                words.add(new Word(spoken.get(words.size()), excerpt.secondsAt(start), excerpt.secondsAt(end), 0));
                start = end;
            }
        }
        return words;
    }

    private static List<Term> timed(List<Term> terms, List<Word> words) {
        List<Term> timed = new ArrayList<>();
        int next = 0;
        for (Term term : terms) {
            timed.add(term.withWords(words.subList(next, next + term.spoken().size())));
            next += term.spoken().size();
        }
        return timed;
    }
}
