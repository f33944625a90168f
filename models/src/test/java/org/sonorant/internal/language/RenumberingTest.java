package org.sonorant.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.language.LanguageModel.logProbabilityOf;
import static org.sonorant.internal.language.LanguageModel.stateOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.format.FileFormat;

class RenumberingTest {
    private static final String ARPA =
            """
            \\data\\
            ngram 1=5
            ngram 2=5
            ngram 3=3

            \\1-grams:
            -99 <s> -0.3
            -0.9 </s>
            -0.5 a -0.2
            -0.6 b -0.4
            -0.7 c -0.1

            \\2-grams:
            -0.2 <s> a -0.15
            -0.3 a b -0.25
            -0.4 a c -0.35
            -0.35 b a
            -0.1 c </s>

            \\3-grams:
            -0.05 <s> a c
            -0.06 a b a
            -0.07 a c </s>

            \\end\\
            """;

    @Test
    void everySentenceOfTheWordsThatAreLeftKeepsItsProbability(@TempDir Path folder) throws IOException {
        NgramModel model = NgramModel.load(Files.writeString(folder.resolve("lm.arpa"), ARPA));
        Map<String, int[]> ids = Map.of("a", new int[] {2, 0}, "b", new int[0], "c", new int[] {1});
        var format = new FileFormat("TEST", 1);
        CompactNgram renumbered = format.decode(
                "image",
                format.encode(
                        model.renumbered(model.words().stream().map(ids::get).toArray(int[][]::new))::writeTo),
                CompactNgram::readFrom);

        assertThat(renumbered.words()).containsExactly("a", "c", "a");
        assertThat(renumbered.stateCount()).isLessThan(model.stateCount());
        for (int sentence = 0; sentence < 32; sentence++) {
            int state = model.startState();
            int newState = renumbered.startState();
            for (int place = 0; place < 5; place++) {
                String word = (sentence >> place & 1) == 0 ? "a" : "c";
                long step = model.advance(state, model.words().indexOf(word));
                for (int id : ids.get(word)) {
                    assertThat(logProbabilityOf(renumbered.advance(newState, id)))
                            .isEqualTo(logProbabilityOf(step));
                }
                state = stateOf(step);
                newState = stateOf(renumbered.advance(newState, ids.get(word)[0]));
                assertThat(renumbered.endLogProbability(newState)).isEqualTo(model.endLogProbability(state));
            }
        }
    }
}
