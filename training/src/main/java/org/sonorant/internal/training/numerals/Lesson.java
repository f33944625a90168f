package org.sonorant.internal.training.numerals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonorant.internal.numerals.Numeral;
import org.sonorant.internal.numerals.Numerals;
import org.sonorant.internal.numerals.ReadingScorer;
import org.sonorant.internal.spoken.TextNormalizer;

/** A sentence's spoken words and its written form, which says which readings are right. */
record Lesson(List<String> spoken, String written) {
    private static final Pattern VALUE = Pattern.compile(
            "\\S+@\\S*\\w|(?:(?<![\\w%])-[$£€]?)?\\d(?:[\\d,.:-]*\\d)?"
                    + "|(?:January|February|March|April|May|June|July|August|September|October|November|December)(?= (?:the )?\\d)");
    private static final Pattern HALF_OF_DAY = Pattern.compile("(?<=:\\d\\d) ?[aApP]\\.?[mM]\\b");
    private static final Pattern PRICE = Pattern.compile("\\$(\\d\\d?)\\.([1-9]\\d)\\b(?! [mb]illion)");
    // A number beside a name is a house's, a room's or a model's.
    private static final Pattern LABEL = Pattern.compile(
            "(?<![\\d$,.:-])\\b(\\d\\d?)([1-9]\\d)(?= \\p{Lu})|(?<=[a-z] \\p{Lu}\\p{Ll}{2,9} )(\\d)([1-9]\\d)\\b(?![,.:-]\\d)");
    private static final Pattern BEFORE_AND =
            Pattern.compile("(hundred|thousand) (?=\\w+(teen|ty)\\b(?!.* hundred)|(one|five|ten) (?!hundred))");
    private static final TextNormalizer NORMALIZER = new TextNormalizer();

    /** The features of each reading of a place, and which are right. If none is, the words themselves are. */
    record Example(List<List<String>> readings, BitSet right) {}

    /** Reads a sentence aloud in one of the ways that people do, of which most leave something unsaid. */
    static Lesson readAloud(String written, Random random) {
        String said = random.nextInt(3) > 0 ? HALF_OF_DAY.matcher(written).replaceAll("") : written;
        said = PRICE.matcher(said).replaceAll(random.nextInt(3) > 0 ? "$1 $2" : "$1 dollars $2");
        said = LABEL.matcher(said).replaceAll("$1$3 $2$4");
        String words = String.join(" ", NORMALIZER.words(said));
        words = random.nextBoolean() ? BEFORE_AND.matcher(words).replaceAll("$0and ") : words;
        words = random.nextBoolean() && !written.contains("minus") ? words.replace("minus", "negative") : words;
        words = random.nextBoolean() ? words.replace("zero", "oh") : words;
        return new Lesson(List.of(words.split(" ")), written);
    }

    /** Takes whether a number that is spelled out is only the writer's style, and so says nothing. */
    List<Example> examples(boolean spellsFreely) {
        List<Example> examples = new ArrayList<>();
        List<String> values = values(written);
        Numerals.findBy(spoken, readings -> {
            BitSet right = new BitSet();
            IntStream.range(0, readings.size())
                    .filter(index -> Collections.indexOfSubList(
                                    values, values(readings.get(index).text()))
                            >= 0)
                    .forEach(right::set);
            // Writers leave the comma out of "1500 people".
            IntStream.range(0, readings.size())
                    .filter(index -> values.contains(readings.get(index).text().replace(",", "")))
                    .filter(index -> right.isEmpty())
                    .forEach(right::set);
            if (!spellsFreely || !isSpelled(readings.get(0))) {
                examples.add(new Example(
                        readings.stream()
                                .map(reading -> ReadingScorer.features(reading, spoken))
                                .toList(),
                        right));
            }
            return right.stream().mapToObj(readings::get).findFirst();
        });
        return examples;
    }

    /** "May first" in lower case is no date, and "negative two" has no sign. */
    private boolean isSpelled(Numeral reading) {
        List<String> words = spoken.subList(reading.start(), reading.end());
        boolean otherSense = !Numerals.isNumberWord(words.get(0))
                && words.size() > 1
                && written.contains(" " + words.get(0) + " " + words.get(1));
        Set<String> typed =
                new HashSet<>(Arrays.asList(written.toLowerCase(Locale.ROOT).split("[^a-z]+")));
        return (!otherSense || words.get(0).equals("a"))
                && words.stream()
                        .anyMatch(word ->
                                typed.contains(word) && (Numerals.isNumberWord(word) || word.matches("first|second")));
    }

    private static List<String> values(String text) {
        return VALUE.matcher(text)
                .results()
                .map(value -> value.group().replaceAll("[$£€]", ""))
                .toList();
    }
}
