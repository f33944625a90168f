package org.sonorant.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArpaTest {
    private static final String ARPA =
            """
            Beginning of data mark: \\data\\
            \\data\\
            ngram 1=6
            ngram 2=3

            \\1-grams:
            -2 <UNK> 0
            -1 </s> -99
            -99 <s> -0.5
            -3 Yes
            -1 YES
            -inf NO

            \\2-grams:
            -0.25 <s> YES
            -0.5 YES <UNK>
            -0.5 </s> <s>
            \\end\\
            """;

    @TempDir
    Path folder;

    @Test
    void keepsRealWordsOnlyAndInLowerCase() throws IOException {
        NgramModel model = NgramModel.load(Files.writeString(folder.resolve("m"), ARPA));

        assertThat(model.words()).containsExactly("yes", "no");
        assertThat(model.ngramCount(2)).isEqualTo(1);
        assertThat(model.arcLogProbability(0)).isCloseTo((float) Math.log(0.1), within(1e-6f));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void readsWhatASpreadsheetSaves(String separator) throws IOException {
        String saved = "\\DATA\\||\nNGRAM 1=3||\n||\n\\1-grams:||\n-99|<s>|-0.5\n-1|</s>|\n-0.5|Yes|\n\\End\\||\n"
                .replace("|", separator);

        NgramModel model = NgramModel.load(
                Files.writeString(folder.resolve("m"), separator.equals(",") ? saved : saved.replace('.', ',')));

        assertThat(model.words()).containsExactly("yes");
        assertThat(model.arcLogProbability(0)).isCloseTo((float) Math.log(10) / -2, within(1e-6f));
    }

    @Test
    void tellsEachFormByItsContent() throws IOException {
        NgramModel model = NgramModel.load(Files.writeString(folder.resolve("m"), ARPA));
        byte[] binary = NgramModel.FORMAT.encode(model::writeTo);

        for (byte[] content : List.of(ARPA.getBytes(UTF_8), binary)) {
            Path packed = folder.resolve("packed");
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
                out.write(content);
            }
            for (Path file : List.of(Files.write(folder.resolve("plain"), content), packed)) {
                assertThat(NgramModel.FORMAT.encode(NgramModel.load(file)::writeTo))
                        .isEqualTo(binary);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            textBlock =
                    """
            ngram 2=3     | ngram 2=4     | :18: the header promises 4 2-grams, but there are 3
            ngram 2=3     | ngram 3=3     | :4: expected 'ngram 2=COUNT'
            -3 Yes        | nan Yes       | :10: 'nan' is not a number
            -3 Yes        | 3 Yes         | :10: a log probability can't be above 0
            -0.25 <s> YES | -0.25 <s> eh  | :15: 'eh' is not among the 1-grams
            -0.25 <s> YES | -0.25 YES     | :15: expected a log probability, 2 words
            \\2-grams:    | \\3-grams:    | :14: expected '\\2-grams:'
            \\end\\       | ""            | :18: the file ends before
            \\data\\      | hello         | : this is not a language model
            """)
    void namesTheLineAndCauseOfAMistake(String right, String wrong, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("m"), ARPA.replace(right, wrong));

        assertThatThrownBy(() -> NgramModel.load(file)).hasMessageStartingWith(file + message);
    }
}
