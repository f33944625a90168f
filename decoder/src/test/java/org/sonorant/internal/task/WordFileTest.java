package org.sonorant.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.graph.AddedWords;
import org.sonorant.internal.text.UserText;

class WordFileTest {
    private static final List<String> PHONES = List.of("<silence>", "<unknown>", "AA", "AH", "B", "F", "K", "M");

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Kafka, K AA F K AH, 2.5",
                "kafka\t2,5\tk aa1 f k ah0",
                "Word;Pronunciation;Boost\r\n\"kafka\";\"K AA F K AH\";2,5\r\n;;\r\n",
                "# names\n\nkafka K AA F K AH 2.5",
                "My names\nBoost,Phones,Word\n2.5,K AA F K AH,Kafka",
                "1. Kafka, K AA F K AH, 2.5",
                "Owner;Name;Boost;Phones\nAnn;Kafka;2,5;K AA F K AH",
                "kafka | +2.5 | K AA F K AH"
            })
    void readsFieldsHoweverTheyAreSeparated(String text) throws IOException {
        WordFile file = file(text);

        assertThat(file.lines())
                .extracting(WordFile.Line::phrase)
                .containsExactly(new AddedWords.Phrase(List.of("kafka"), 2.5f));
        assertThat(file.pronunciations().get("kafka")).containsExactly(new int[] {6, 2, 5, 6, 3});
    }

    @Test
    void aTypesetMinusIsAMinus() throws IOException {
        assertThat(file("Ann, −1.5").lines().get(0).phrase().boost()).isEqualTo(-1.5f);
    }

    @Test
    void lettersInAPhraseAreNoPhones() throws IOException {
        WordFile file = file("vitamin B\nI B M\nab ba, AA B / B AA");

        assertThat(file.lines())
                .extracting(line -> String.join(" ", line.phrase().words()))
                .containsExactly("vitamin b", "i b m", "ab ba");
        assertThat(file.pronunciations()).containsOnlyKeys("ab", "ba");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                "x, K AA XX@ 'XX' is neither a boost nor a phone; the phones are AA AH",
                "x, <silence>@ '<silence>' is neither",
                "x, K AA 3@ a boost stands alone",
                "x, 100@ a boost is in nats",
                "x y, K AA@ the phones are for 1 of 2 words",
                "?!, 3@ start the line with"
            })
    void aMistakeCostsOnlyItsEntryAndIsReportedWithItsLine(String line, String message) throws IOException {
        WordFile file = file("fine\n" + line + "\ngood");

        assertThat(names(file)).containsExactly("fine", "good");
        assertThat(file.pronunciations()).isEmpty();
        assertThat(warnings).singleElement().asString().startsWith("words.txt:2: " + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1. Weather\n2. Acme Inc",
                "1)\tWeather\n2)\tAcme Inc",
                "1.Weather\n(2) Acme Inc",
                "1 Weather\n2 Acme Inc",
                "1,Weather\n2,\"Acme, Inc.\"",
                "* Weather\n  - Acme Inc",
                "•Weather\n-Acme Inc",
                "# Names\n- [x] **Weather**\n- `Acme Inc`",
                "Weather, “Acme, Inc.”",
                "Weather;Acme Inc",
                "```text\nWeather\nAcme Inc\n```",
                "sep=;\nWeather;0\nAcme Inc;0,0E+00",
                "| Word | Notes |\n|---|---|\n| Weather | rain |\n| Acme Inc | |",
                "Word,Notes\nWeather,\"rain\nand sun\"\nAcme Inc,",
                "\"#Weather\"\n\"2. Acme, Inc.\"",
                "Name,Notes\nWeather,\"rain, sun\"\n\"Acme, Inc.\",5",
                "Our names\n#\tTerm\tDefinition\n1\tWeather\train\n2\tAcme, Inc.\ta client"
            })
    void aListIsReadHoweverItIsTyped(String text) throws IOException {
        assertThat(file(text).lines())
                .extracting(line ->
                        String.join(" ", line.spellings()) + " " + line.phrase().boost())
                .containsExactly("Weather 0.0", "Acme Inc 0.0");
        assertThat(warnings).isEmpty();
    }

    @Test
    void namesThatLookLikeMarkersHeadersOrPhonesStayNames() throws IOException {
        assertThat(names(file("Word, Excel\nKubernetes, CI/CD, Aa, Plan B\n3.5 Sonnet\n7 Up\nA*\n\"AA B F\"")))
                .containsExactly(
                        "Word", "Excel", "Kubernetes", "CI/CD", "Aa", "Plan B", "3.5 Sonnet", "7 Up", "A*", "AA B F");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ann,our boss\nBo,\nCy,from sales", "Ann\tour boss\nBo\nCy\tfrom sales"})
    void aColumnWithoutAHeaderIsTakenForNotesWithOneWarning(String text) throws IOException {
        assertThat(names(file(text))).containsExactly("Ann", "Bo", "Cy");
        assertThat(warnings).singleElement().asString().startsWith("words.txt:1: 'our boss' and the like are taken");
    }

    @Test
    void whatMayBeAHashtagCostsOnlyItselfAndIsReported() throws IOException {
        assertThat(names(file("#Zorvanek, Quillabeth\n# Ann, Bo\n#Kafka, K AA, 3")))
                .containsExactly("Quillabeth");
        assertThat(warnings)
                .hasSize(2)
                .first()
                .asString()
                .startsWith("words.txt:1: '#Zorvanek' is taken for a comment");
    }

    @Property(seed = "1", tries = 500)
    void anyTextIsReadWithWarningsThatNameALine(
            @ForAll
                    @StringLength(max = 30)
                    @Chars({'K', 'A', 'x', ' ', ',', ';', '\t', '\n', '/', '"', '1', '.', '-', '#', '*'})
                    String text)
            throws IOException {
        file(text);

        assertThat(warnings).allMatch(line -> line.matches("words.txt:\\d+: .*"));
    }

    private static List<String> names(WordFile file) {
        return file.lines().stream()
                .map(line -> String.join(" ", line.spellings()))
                .toList();
    }

    private WordFile file(String text) throws IOException {
        return new WordFile(UserText.of("words.txt", text), PHONES, warnings::add);
    }
}
