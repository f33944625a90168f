package org.sonorant.internal.written;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.sonorant.internal.tagger.Tagger;
import org.sonorant.internal.tagger.Tags;

/**
 * The marks and capitals of an utterance's pieces, from what the tagger makes of the words and from the pauses.
 *
 * @param openings what stands before each piece
 * @param marks what follows each piece
 * @param names whether each has a capital inside a sentence
 * @param startsAnew whether the open sentence before it turns out to have been complete
 */
record Punctuation(String[] openings, String[] marks, boolean[] names, boolean startsAnew) {
    /** Edited text has none of these, so they are hidden from the tagger and set off by commas. */
    private static final Set<String> FILLERS = Set.of("um", "uh", "uhm", "erm", "er");

    /** A speaker who stops after one of these is looking for a word. */
    private static final Set<String> UNFINISHED =
            Set.of("a", "an", "the", "and", "but", "or", "because", "my", "your", "our", "their");

    // What a pause adds to the log odds of a mark: from the first value for none, to the second for a full one.
    // Inside Common Voice's sentences, 88% of the gaps between words have no pause, and 0.7% a full one.
    private static final double[] END_BY_PAUSE = {-0.8, 3};
    private static final double[] COMMA_BY_PAUSE = {-0.2, 1};
    private static final double FULL_PAUSE_SECONDS = 0.4;

    // Three in four of the tagger's training utterances end a sentence, and fewer do in talk.
    private static final double LEAST_TO_END_UTTERANCE = 0.6;
    private static final double LEAST_TO_START_ANEW = 0.7;

    /** Without a tagger, the only name is "I". */
    static Punctuation plain(List<Piece> pieces) {
        Punctuation plain = none(pieces.size(), true);
        for (int index = 0; index < pieces.size(); index++) {
            String word = pieces.get(index).text();
            plain.names[index] = word.equals("i") || word.startsWith("i'");
        }
        return plain;
    }

    /** Takes the length of the pause after each piece but the last, or NaN where that is not known. */
    static Punctuation guess(
            Tagger tagger, List<String> before, List<Piece> pieces, IntToDoubleFunction pauseAfter, Ending ending) {
        List<String> seen = new ArrayList<>();
        before.stream().filter(word -> !FILLERS.contains(word)).forEach(word -> seen.addAll(wordsOf(word)));
        int first = seen.size();
        int[] ends = new int[pieces.size()];
        for (int index = 0; index < ends.length; index++) {
            seen.addAll(isSeen(pieces.get(index)) ? wordsOf(pieces.get(index).text()) : List.of());
            ends[index] = seen.size();
        }
        List<Tags> tags = tagger.tag(seen, ending != Ending.UNKNOWN);
        Punctuation result = none(
                ends.length,
                first > 0 && first < seen.size() && tags.get(first - 1).probabilityOfEnd() > LEAST_TO_START_ANEW);
        for (int index = 0; index < ends.length; index++) {
            boolean last = index == ends.length - 1;
            if (isSeen(pieces.get(index))) {
                Tags own = tags.get(ends[index] - 1);
                String mark = ends[index] < seen.size()
                        ? inside(own, pauseAfter.applyAsDouble(index))
                        : atEnd(own, ending, last);
                if (last
                        && (ending == Ending.PAUSE || ending == Ending.MID_SENTENCE)
                        && UNFINISHED.contains(pieces.get(index).text())) {
                    mark = "";
                }
                result.names[index] = own.capital();
                result.marks[index] = mark.isEmpty() && !last && !isSeen(pieces.get(index + 1)) ? "," : mark;
            } else {
                boolean closes = last && ending == Ending.FINAL;
                result.marks[index] = !closes ? "," : tags.isEmpty() ? "." : stop(tags.get(tags.size() - 1));
            }
        }
        return result;
    }

    /** Takes at least one piece, and the speaker's pause after the last. */
    static double probabilityOfEnd(Tagger tagger, List<Piece> pieces) {
        Piece last = pieces.get(pieces.size() - 1);
        if (!isSeen(last) || UNFINISHED.contains(last.text())) {
            return 0;
        }
        List<String> seen = pieces.stream()
                .filter(Punctuation::isSeen)
                .flatMap(piece -> wordsOf(piece.text()).stream())
                .toList();
        return tagger.tag(seen, true).get(seen.size() - 1).probabilityOfEnd();
    }

    private static String inside(Tags tags, double pause) {
        double end = tags.end() + bonus(END_BY_PAUSE, pause);
        double comma = tags.comma() + bonus(COMMA_BY_PAUSE, pause);
        return end > Math.max(0, comma) ? stop(tags) : comma > 0 ? "," : "";
    }

    /** Decides on the last word that the tagger sees. Fillers may come after it. */
    private static String atEnd(Tags tags, Ending ending, boolean last) {
        return switch (ending) {
            case UNKNOWN -> "";
            case PAUSE -> tags.probabilityOfEnd() > LEAST_TO_END_UTTERANCE ? stop(tags) : tags.comma() > 0 ? "," : "";
            case MID_SENTENCE -> tags.comma() > 0 ? "," : "";
            case FINAL -> last ? stop(tags) : "";
        };
    }

    private static String stop(Tags tags) {
        return tags.question() > tags.period() ? "?" : ".";
    }

    private static double bonus(double[] range, double pause) {
        double share = Math.max(0, Math.min(1, pause / FULL_PAUSE_SECONDS));
        return Double.isNaN(pause) ? 0 : range[0] + share * (range[1] - range[0]);
    }

    private static boolean isSeen(Piece piece) {
        return piece.kind() != Piece.Kind.COMMAND && !FILLERS.contains(piece.text());
    }

    /** "March 3, 2025" is three words to the tagger. */
    private static List<String> wordsOf(String written) {
        return List.of(written.replace(", ", " ").split(" ", -1));
    }

    private static Punctuation none(int size, boolean startsAnew) {
        String[] marks = new String[size];
        Arrays.fill(marks, "");
        return new Punctuation(marks.clone(), marks, new boolean[size], startsAnew);
    }
}
