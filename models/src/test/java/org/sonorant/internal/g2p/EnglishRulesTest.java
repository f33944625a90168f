package org.sonorant.internal.g2p;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.lexicon.Lexicon;

class EnglishRulesTest {
    private static final Lexicon LEXICON = lexicon(
            "b B IY",
            "c S IY",
            "ross R AA S",
            "stop S T AA P",
            "scrap S K R AE P",
            "scrape S K R EY P",
            "hurry HH ER IY",
            "church CH ER CH",
            "mend M EH N D",
            "vapor V EY P ER",
            "realized R IY L AY Z D",
            "somber S AA M B ER",
            "dueling D UW L IH NG",
            "labeled L EY B AH L D",
            "for F AO R",
            "can K AE N");

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "ross's, R AA S IH Z",
                "stop's, S T AA P S",
                "hurries, HH ER IY Z",
                "churches, CH ER CH IH Z",
                "mended, M EH N D IH D",
                "stopped, S T AA P T",
                "scraped, S K R EY P T",
                "scrapped, S K R AE P T",
                "vapour, V EY P ER",
                "realised, R IY L AY Z D",
                "sombre, S AA M B ER",
                "labelled, L EY B AH L D",
                "bbc, B IY B IY S IY"
            })
    void derivesAWordFromListedOnes(String word, String phones) {
        assertThat(new EnglishRules(LEXICON).derive(word)).containsExactly(List.of(phones.split(" ")));
    }

    @ParameterizedTest
    @CsvSource({"four", "canes", "mendes", "bcd"})
    void leavesLookAlikesToTheModel(String word) {
        assertThat(new EnglishRules(LEXICON).derive(word)).isEmpty();
    }

    @Test
    void appliesToNoOtherPhoneSet() {
        assertThat(new EnglishRules(lexicon("stop s t o p")).derive("stops")).isEmpty();
    }

    private static Lexicon lexicon(String... lines) {
        SortedMap<String, List<List<String>>> entries = new TreeMap<>();
        for (String line : lines) {
            List<String> fields = List.of(line.split(" "));
            entries.put(fields.get(0), List.of(fields.subList(1, fields.size())));
        }
        return Lexicon.of(entries);
    }
}
