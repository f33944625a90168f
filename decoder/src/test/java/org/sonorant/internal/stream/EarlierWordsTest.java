package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.Word;

class EarlierWordsTest {
    @ParameterizedTest
    @CsvSource({
        "one of them/is here, /one of them/is here",
        "it is four oh double two/won to, /it is #/#",
        "a b c d e f g h i j/k l m n p q r s, d e f g h i j/k l m n p q r s"
    })
    void theLastSixteenAreSavedWithoutTheirNumbers(String said, String kept) throws IOException {
        var earlier = new EarlierWords();
        var resumed = new EarlierWords();
        var bytes = new ByteArrayOutputStream();
        for (String utterance : said.split("/")) {
            earlier.add(Stream.of(utterance.split(" "))
                    .map(word -> new Word(word, 0, 0, 1))
                    .toList());
        }

        earlier.save(new DataOutputStream(bytes));
        resumed.restore(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(resumed.words()).isEqualTo(earlier.words());
        assertThat(String.join(" ", resumed.words()).replaceAll("^ |  ", "/")).isEqualTo(kept);
    }
}
