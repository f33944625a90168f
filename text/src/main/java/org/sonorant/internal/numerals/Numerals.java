package org.sonorant.internal.numerals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Numeral.Kind;

/**
 * Finds the numerals, spelled words and addresses in spoken words. Rules propose each reading that the words allow, and
 * the {@link ReadingScorer} chooses. Without a clear winner the words stay, as a wrong number is worse than a spelled one.
 */
public final class Numerals {
    private static final double WIN = 0.75;
    // These say more than their words do, so that a reader can't undo a mistake.
    private static final double CLEAR_WIN = 0.88;
    private static final Set<Kind> MAY_MISLEAD =
            EnumSet.of(Kind.TIME, Kind.YEAR, Kind.GROUPS, Kind.PRICE, Kind.MAILBOX);
    // No rule reads further, so the work is linear in the length of a line.
    private static final int LONGEST_NUMERAL = 40;

    private interface Rule {
        @Nullable
        Numeral read(Words words, int start);
    }

    private static final List<Rule> RULES = List.of(
            Addresses::read,
            Dates::date,
            Dates::dayOfMonth,
            Times::read,
            Dates::decade,
            Ordinals::read,
            Dates::year,
            Amounts::read,
            Amounts::price,
            Letters::read);

    private final List<String> spoken;
    private final IntFunction<Gap> gapBefore;

    private Numerals(List<String> spoken, IntFunction<Gap> gapBefore) {
        this.spoken = spoken;
        this.gapBefore = gapBefore;
    }

    /** Takes words in lower case and what lies before each but the first, and returns their numerals in order. */
    public static List<Numeral> find(List<String> spoken, IntFunction<Gap> gapBefore) {
        Numerals finder = new Numerals(spoken, gapBefore);
        return finder.find(finder::choose);
    }

    /** Returns the numerals that something else chooses among the readings of each place, as training does. */
    public static List<Numeral> findBy(List<String> spoken, Function<List<Numeral>, Optional<Numeral>> choice) {
        return new Numerals(spoken, index -> Gap.NONE).find(choice);
    }

    /** Tells whether words end in a number that plainly goes on, as a telephone's does after three or six digits. */
    public static boolean isUnfinished(List<String> spoken) {
        return DigitStrings.isUnfinished(new Words(spoken, spoken.size()));
    }

    public static boolean isDigit(String word) {
        return Cardinals.digitOf(word) >= 0;
    }

    /** Tells whether a word says a number or a digit. */
    public static boolean isNumberWord(String word) {
        return Cardinals.isNumberWord(word) || isDigit(word);
    }

    /** Tells whether a word may be part of a longer number or spelling. The words "a" and "I" are taken for no letters. */
    public static boolean mayGoOnAfter(String word) {
        return isNumberWord(word) || (Letters.isLetter(word) && !word.equals("a") && !word.equals("i"));
    }

    private List<Numeral> find(Function<List<Numeral>, Optional<Numeral>> choice) {
        List<Numeral> found = new ArrayList<>();
        for (int start = 0; start < spoken.size(); ) {
            Words unbroken = upTo(start, this::parts);
            List<Numeral> readings = readings(start, unbroken);
            Optional<Numeral> chosen = readings.stream()
                    .filter(reading ->
                            reading.kind() == Kind.CERTAIN || (reading.kind() == Kind.AMOUNT && readings.size() == 1))
                    .findFirst()
                    .or(() -> readings.isEmpty() ? Optional.empty() : choice.apply(readings))
                    .or(() -> readings.stream()
                            .filter(reading -> reading.kind() == Kind.LONG_CODE)
                            .findFirst())
                    .filter(numeral -> !mayBeTwo(numeral));
            chosen.ifPresent(found::add);
            int contested = isNumberWord(spoken.get(start))
                    ? readings.stream().mapToInt(Numeral::end).max().orElse(0)
                    : 0;
            start = chosen.isPresent() ? chosen.get().end() : Math.max(contested, endOfNumber(unbroken, start));
        }
        return found;
    }

    private List<Numeral> readings(int start, Words unbroken) {
        List<Numeral> readings = new ArrayList<>();
        Words acrossPauses = upTo(
                start,
                index -> gapBefore.apply(index) == Gap.MARK
                        || (gapBefore.apply(index) == Gap.PAUSE
                                && !(isDigit(spoken.get(index - 1)) && DigitStrings.startsGroup(spoken, index))));
        readings.addAll(DigitStrings.read(acrossPauses, start));
        for (Rule rule : RULES) {
            Numeral reading = rule.read(unbroken, start);
            if (reading != null) {
                readings.add(reading);
            }
        }
        return readings;
    }

    /** Readings that agree on the digits win together. A telephone's form says more, and so must win alone. */
    private Optional<Numeral> choose(List<Numeral> readings) {
        double[] probabilities = ReadingScorer.english()
                .probabilities(readings.stream()
                        .map(reading -> ReadingScorer.features(reading, spoken))
                        .toList());
        return IntStream.range(0, readings.size())
                .boxed()
                .filter(one -> IntStream.range(0, readings.size())
                                .filter(other -> readings.get(one).kind() == Kind.TELEPHONE
                                        ? other == one
                                        : readings.get(one).hasValueOf(readings.get(other)))
                                .mapToDouble(other -> probabilities[other])
                                .sum()
                        > (MAY_MISLEAD.contains(readings.get(one).kind()) ? CLEAR_WIN : WIN))
                .max(Comparator.comparingDouble(one -> probabilities[one]))
                .map(readings::get);
    }

    private Words upTo(int start, IntPredicate isBreak) {
        int limit = start + 1;
        while (limit < Math.min(spoken.size(), start + LONGEST_NUMERAL) && !isBreak.test(limit)) {
            limit++;
        }
        return new Words(spoken, limit);
    }

    private boolean parts(int index) {
        Gap gap = gapBefore.apply(index);
        return gap == Gap.MARK || (gap == Gap.PAUSE && !Cardinals.isScale(spoken.get(index - 1)));
    }

    /** People pause after "three thousand" before "five hundred" or "and ten", but before "five" a sentence may start. */
    private boolean mayBeTwo(Numeral numeral) {
        return IntStream.range(numeral.start() + 1, numeral.end())
                .anyMatch(index -> gapBefore.apply(index) == Gap.PAUSE
                        && Cardinals.isScale(spoken.get(index - 1))
                        && Cardinals.isNumberWord(spoken.get(index))
                        && spoken.subList(index, numeral.end()).stream().noneMatch(Cardinals::isScale));
    }

    /** A number that no rule could read stays in words as a whole: "one twenty five" must not become "one 25". */
    private static int endOfNumber(Words words, int start) {
        int end = start + 1;
        if (Cardinals.isNumberWord(words.at(start))) {
            while (Cardinals.goesOn(words, end) || (Cardinals.isNumberWord(words.at(end + 1)) && joins(words, end))) {
                end++;
            }
        }
        return end;
    }

    private static boolean joins(Words words, int index) {
        return words.is(index, "oh")
                || words.is(index, "point")
                || words.is(index, "dot")
                || (words.is(index, "and") && Cardinals.isScale(words.at(index - 1)));
    }
}
