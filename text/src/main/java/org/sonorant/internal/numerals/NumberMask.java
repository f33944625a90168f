package org.sonorant.internal.numerals;

import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.spoken.WordTable;

/**
 * Tells which spoken words may give away a digit. Where that depends on words that are yet to come, it waits for them, so
 * a verdict is never taken back. In doubt it hides: a lost "for" costs less than a leaked "four".
 */
public final class NumberMask {
    private static final Set<String> ZEROS = WordTable.setOf("oh o");
    private static final Set<String> MULTIPLES = WordTable.setOf("double triple treble");
    private static final Set<String> POINTS = WordTable.setOf("point dot");
    private static final Set<String> DAYS = WordTable.setOf("first second");
    // What a recogniser hears in place of a digit.
    private static final Set<String> SOUND_ALIKES =
            WordTable.setOf("won to too tree free for fore fine sex ate light night owe w");
    private static final Set<String> BEFORE_PRONOUN =
            WordTable.setOf("no this that which another other every any each");
    private static final Set<String> AFTER_PRONOUN =
            WordTable.setOf("of another who that which thing day way time moment minute second more");
    private static final Set<String> MONTHS = Stream.of(Month.values())
            .map(month -> month.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    // So many number words in a row are a code, and no amount.
    private static final int CODE_WORDS = 3;

    private final Words words;
    private final boolean followsNumber;
    private final List<Boolean> hidden = new ArrayList<>();
    private boolean hasLookedPastEnd;

    private NumberMask(List<String> spoken, boolean followsNumber) {
        words = new Words(spoken, spoken.size());
        this.followsNumber = followsNumber;
    }

    /**
     * Returns whether to hide each of the first words, up to one that can't be judged yet.
     *
     * @param followsNumber whether the utterance before has just ended in a number
     * @param isComplete whether the utterance ends with these words, so that all are judged
     */
    public static List<Boolean> of(List<String> spoken, boolean followsNumber, boolean isComplete) {
        NumberMask mask = new NumberMask(spoken, followsNumber);
        for (int index = 0; index < spoken.size(); index++) {
            boolean hides = mask.hides(index);
            if (mask.hasLookedPastEnd && !isComplete) {
                break;
            }
            mask.hidden.add(hides);
        }
        return mask.hidden;
    }

    /** Tells whether a word belongs to a number wherever it stands. */
    public static boolean isSure(String word) {
        String stem = word.replaceFirst("'s$", "");
        return word.chars().anyMatch(Character::isDigit)
                || (!stem.equals("one")
                        && !word.equals("ones")
                        && !word.startsWith("one-")
                        && (Cardinals.isNumberWord(stem)
                                || Cardinals.pluralOf(stem) >= 0
                                || stem.matches("nought|naught|niner|zeroes")));
    }

    /** Tells whether the words around it could make a word part of a number. */
    public static boolean isDoubtful(String word) {
        return word.equals("one")
                || Stream.of(ZEROS, MULTIPLES, SOUND_ALIKES, DAYS).anyMatch(set -> set.contains(word));
    }

    private boolean hides(int index) {
        String word = words.at(index);
        int behind = numberWordsBefore(index);
        boolean goesOn = index > 0 && hidden.get(index - 1);
        if (isSure(word) || (goesOn && words.isIn(index - 1, MULTIPLES))) {
            return true;
        } else if (word.equals("one")) {
            return goesOn || isNumberAfter(index) || !isPronoun(index);
        } else if (ZEROS.contains(word)) {
            return goesOn
                    || behind > 0
                    || isNumberAfter(index)
                    || leadsSoundAlike(index)
                    || (index > 0 && isLast(index));
        } else if (MULTIPLES.contains(word)) {
            return behind > 1 || isNumberAfter(index) || leadsSoundAlike(index) || isLast(index);
        } else if (POINTS.contains(word) || (word.equals("and") && Cardinals.isScale(words.at(index - 1)))) {
            return goesOn && isNumberAfter(index);
        } else if (DAYS.contains(word)) {
            return goesOn
                    || words.anyIn(index - 2, index, MONTHS)
                    || (after(index, 1).equals("of") && MONTHS.contains(after(index, 2)));
        }
        return SOUND_ALIKES.contains(word) && isAmongDigits(index, behind);
    }

    private boolean isPronoun(int index) {
        return words.isIn(index - 1, BEFORE_PRONOUN)
                || AFTER_PRONOUN.contains(after(index, 1))
                || (words.is(index - 1, "the") && !isLast(index) && !isDoubtful(after(index, 1)));
    }

    private boolean isAmongDigits(int index, int behind) {
        if (behind >= CODE_WORDS || (behind > 0 && isLast(index))) {
            return true;
        }
        int ahead = 0;
        int sure = 0;
        for (int at = index; sure < (behind > 0 ? 1 : CODE_WORDS); at++, ahead++) {
            String next = after(at, 1);
            if (Cardinals.isScale(next) || !(isNumberAfter(at) || SOUND_ALIKES.contains(next))) {
                // Several in a row between a number and the end are no sentence.
                return behind > 0 && ahead > 0 && next.isEmpty();
            }
            sure += SOUND_ALIKES.contains(next) && (behind > 0 || sure == 0) ? 0 : 1;
        }
        return true;
    }

    /** Counts back to a word such as "hundred", which makes an amount. The utterance before counts as nearly a code. */
    private int numberWordsBefore(int index) {
        int start = index;
        while (start > 0 && hidden.get(start - 1) && !Cardinals.isScale(words.at(start - 1))) {
            start--;
        }
        return index - start + (start == 0 && followsNumber ? CODE_WORDS - 1 : 0);
    }

    private boolean isNumberAfter(int index) {
        String next = after(index, 1);
        boolean mayLead =
                ZEROS.contains(next) || MULTIPLES.contains(next) || (POINTS.contains(next) && words.is(index, "one"));
        return isSure(next)
                || next.equals("one")
                || (mayLead
                        && (isLast(index + 1) || isNumberAfter(index + 1) || SOUND_ALIKES.contains(after(index, 2))));
    }

    private boolean leadsSoundAlike(int index) {
        return SOUND_ALIKES.contains(after(index, 1)) && isNumberAfter(index + 1);
    }

    private boolean isLast(int index) {
        return after(index, 1).isEmpty();
    }

    private String after(int index, int steps) {
        hasLookedPastEnd |= index + steps >= words.limit();
        return words.at(index + steps);
    }
}
