package org.sonorant.internal.numerals;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.spoken.TextNormalizer;

class NumeralsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            one hundred and twenty five dollars and fifty cents | $125.50
            march third twenty twenty five at four thirty p m | March 3, 2025 at 4:30 PM
            four one five five five five oh one nine two | 415-555-0192
            twelve point five percent of two million | 12.5% of 2 million
            the twenty first floor | the 21st floor
            n e l s o n | NELSON
            ann at example dot com | ann@example.com
            write to ann dot lee seven at mail dot example dot co dot u k today | write to ann.lee7@mail.example.co.uk today
            find us at w w w dot example dot org | find us at www.example.org
            i bought shoes at example dot com | i bought shoes at example.com
            a hundred and five people | 105 people
            two thousand five hundred cases | 2,500 cases
            two thousand and five students | 2,005 students
            it was two thousand and five | it was 2005
            three million two hundred thousand and one | 3,200,001
            between two thousand and three thousand | between 2,000 and 3,000
            between one hundred and two hundred | between 100 and 200
            five to ten percent | 5 to 10%
            a million dollars | $1 million
            two point five billion euros | €2.5 billion
            one dollar and five cents | $1.05
            it costs nine dollars ninety nine | it costs $9.99
            three pounds twenty pence | £3.20
            she lost twenty pounds | she lost 20 pounds
            it is minus five degrees celsius | it is -5°C
            negative zero point two five | -0.25
            twenty minus twelve | 20 minus 12
            version one point two point three | version 1.2.3
            three point fourteen | 3.14
            sixty miles per hour for five kilometers | 60 mph for 5 km
            in nineteen oh five | in 1905
            nineteen eighty four | 1984
            in ten sixty six | in 1066
            by twenty thirty | by 2030
            the nineteen nineties | the 1990s
            june twenty twenty five | June 2025
            june twenty twenty twenty five | June 20, 2025
            on may first | on May 1
            the fourth of july seventeen seventy six | the 4th of July 1776
            march third eleven thirty a m | March 3 11:30 AM
            at seven oh five | at 7:05
            from nine thirty to eleven forty five | from 9:30 to 11:45
            six o'clock | 6 o'clock
            the one hundred and twelfth time | the 112th time
            forty second street | 42nd street
            room one oh one | room 101
            my pin is one two three four | my pin is 1234
            double oh seven | 007
            one eight hundred five five five twelve twelve | 1-800-555-1212
            account four one five five five five oh one nine two | account 4155550192
            a t v in the u s a | a TV in the USA
            in the u s i think | in the US i think
            an a p i | an API
            i live at one twenty three elm street | i live at 123 elm street
            in march two thousand workers were laid off | in march 2,000 workers were laid off
            in may fifteen hundred customers complained | in may 1,500 customers complained
            it came back negative twenty four hours later | it came back negative 24 hours later
            we expect two to three million dollars | we expect $2 to $3 million
            that will be five dollars twenty five please | that will be $5.25 please
            my member id is four five six seven eight nine two | my member id is 4567892
            it rose by point two five percent | it rose by 0.25%
            please sign in and register at example dot org | please sign in and register at example.org
            in june twenty five point five percent left | in june 25.5% left
            from fifty thousand to two million dollars | from $50,000 to $2 million
            python three point eleven point two | python 3.11.2
            to be ninety _ five years later | to be 90 five years later
            call me on six one seven _ five five five _ oh one four two | call me on 617-555-0142
            the code is one two , three four | the code is one two three four
            three thousand _ five hundred dollars | $3,500
            we had two thousand _ five people left | we had two thousand five people left
            """)
    void writes(String spoken, String written) {
        assertThat(write(spoken)).isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "one of them came second",
                "no one",
                "a quarter of it",
                "one twenty five",
                "four thirty",
                "one two three go",
                "twenty thirty minutes",
                "ten fifteen people",
                "twenty to thirty thousand",
                "two or three hundred",
                "between one hundred and two thousand",
                "half a million dollars",
                "two and a half million",
                "twelve and a half",
                "a few hundred and fifty",
                "eleven sixteenths",
                "a tenth of it",
                "a thirty second delay",
                "you may first ask",
                "at one point two of them left",
                "which one am i",
                "the dot com bubble",
                "am i a fool",
                "i i think so",
                "oh oh oh",
                "a hundred times",
                "one hundred twenty-five",
                "twelve dozen",
                "two to three hundred million dollars",
                "five to six hundred fifty people",
                "two point oh twenty five percent",
                "i got an a a b and a c",
                "it costs nineteen ninety nine",
                "we bought the stock at twelve fifty",
                "she tested negative two days later",
                "two hundred or three hundred thousand people came",
                "i need twenty five dollar bills",
                "one ninety two dot one sixty eight dot one dot one",
                "two hundred first time buyers"
            })
    void leavesWordsWhenInDoubt(String spoken) {
        assertThat(write(spoken)).isEqualTo(spoken);
    }

    /** The normaliser, which knows nothing of these rules, says each value. */
    @Property(seed = "1", tries = 500)
    void valuesGoToSpeechAndBack(@ForAll long seed) {
        var random = new Random(seed);
        long whole = 2100 + random.nextLong((long) Math.pow(10, 1 + random.nextInt(13)));
        LocalDate date = LocalDate.of(1800, 1, 1).plusDays(random.nextInt(100_000));
        int rank = 10 + random.nextInt(90) + 100 * random.nextInt(10);
        List<String> values = List.of(
                String.format(Locale.US, "%d", 10 + random.nextInt(990)),
                String.format(Locale.US, "%,d", whole % 1_000_000 == 0 ? whole + 1 : whole),
                String.format(Locale.US, "-%d.%d", random.nextInt(1000), random.nextInt(1000)),
                String.format(Locale.US, "%d.%d%%", random.nextInt(100), random.nextInt(10)),
                String.format(Locale.US, "$%,d.%02d", 1 + random.nextInt(100_000), 1 + random.nextInt(99)),
                String.format(Locale.US, "€%d.%d billion", random.nextInt(1000), random.nextInt(10)),
                String.format(Locale.US, "%d km", 1 + random.nextInt(999)),
                String.format(Locale.US, "%d°F", random.nextInt(120)),
                String.format(Locale.US, "in %d", 1100 + random.nextInt(999)),
                String.format(Locale.US, "%tB %<te, %<tY", date),
                String.format(
                        Locale.US,
                        "%d:%02d %s",
                        1 + random.nextInt(12),
                        1 + random.nextInt(59),
                        random.nextBoolean() ? "AM" : "PM"),
                String.format(
                        Locale.US,
                        "%d%s",
                        rank,
                        rank % 100 / 10 == 1 ? "th" : "th st nd rd th th th th th th".split(" ")[rank % 10]),
                String.format(Locale.US, "0%08d", random.nextInt(100_000_000)));

        for (String value : values) {
            String spoken = String.join(" ", new TextNormalizer(word -> false).words("It is " + value));
            assertThat(write(spoken)).as(spoken).isEqualTo("it is " + value);
        }
    }

    /** A model wrote these without sight of the rules, and nothing was trained on them. */
    @Test
    void ofUnseenSentencesAtMostOneInAHundredGetsAWrongValueAndMostPlainOnesGetNumerals() throws IOException {
        List<String[]> rows = Files.readAllLines(Path.of("src/test/resources/unseen-numerals.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .toList();

        assertThat(rows.stream()
                        .filter(row -> !values(row[2]).containsAll(values(write(row[1]))))
                        .map(row -> write(row[1])))
                .hasSizeLessThanOrEqualTo(rows.size() / 100);
        assertThat(rows.stream()
                        .filter(row ->
                                row[0].equals("plain") && values(write(row[1])).isEmpty()))
                .hasSizeLessThanOrEqualTo(rows.size() / 2 / 10);
    }

    @ParameterizedTest
    @CsvSource({
        "my number is six one seven, true",
        "six one seven double five five, true",
        "six one seven five five five oh one four two, false",
        "the card is four five three two, true",
        "my pin is four five three two, false",
        "i have three, false"
    })
    void aNumberIsUnfinishedBetweenItsGroups(String spoken, boolean unfinished) {
        assertThat(Numerals.isUnfinished(List.of(spoken.split(" ")))).isEqualTo(unfinished);
    }

    @ParameterizedTest
    @ValueSource(strings = {"i", "oh", "one", "twenty", "dot"})
    void theWorkIsLinearInALongRunOfOneWord(String word) {
        var reads = new AtomicLong();
        List<String> run = new AbstractList<>() {
            @Override
            public String get(int index) {
                reads.incrementAndGet();
                return word;
            }

            @Override
            public int size() {
                return 10_000;
            }
        };

        Numerals.find(run, index -> Gap.NONE);

        assertThat(reads.get()).isLessThan(1000L * run.size());
    }

    /** A telephone number has its digits as a value too, and a score those of both sides. */
    private static List<String> values(String written) {
        return Pattern.compile("\\S+@\\S*\\w|(?:(?<![\\w%])-[$€£]?)?\\d(?:[\\d,.:-]*\\d)?")
                .matcher(written)
                .results()
                .map(value -> value.group().replaceAll("[$€£]", ""))
                .flatMap(value -> value.matches("\\d[\\d-]*")
                        ? Stream.concat(Stream.of(value, value.replace("-", "")), Stream.of(value.split("-")))
                        : Stream.of(value))
                .toList();
    }

    /** An underscore stands for a pause, and a comma for a typed mark. */
    private static String write(String spoken) {
        List<String> words = new ArrayList<>();
        Map<Integer, Gap> gaps = new HashMap<>();
        for (String word : spoken.split(" ", -1)) {
            if (word.matches("[_,]")) {
                gaps.put(words.size(), word.equals("_") ? Gap.PAUSE : Gap.MARK);
            } else {
                words.add(word);
            }
        }
        List<Numeral> numerals = Numerals.find(List.copyOf(words), index -> gaps.getOrDefault(index, Gap.NONE));
        for (int index = numerals.size() - 1; index >= 0; index--) {
            Numeral numeral = numerals.get(index);
            words.subList(numeral.start(), numeral.end()).clear();
            words.add(numeral.start(), numeral.text());
        }
        return String.join(" ", words);
    }
}
