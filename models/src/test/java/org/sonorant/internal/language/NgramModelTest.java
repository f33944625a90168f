package org.sonorant.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NgramModelTest {
    private static final List<String> WORDS = List.of("a", "b", "c", "d");

    @Property(tries = 60, seed = "1")
    void scoresAsTheBackOffRuleDoesInEveryForm(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int order)
            throws IOException {
        Reference reference = new Reference(new Random(seed), order);
        NgramModel model = parse(reference.arpa());
        NgramModel decoded =
                NgramModel.FORMAT.decode("m", NgramModel.FORMAT.encode(model::writeTo), NgramModel::readFrom);

        for (NgramModel form : List.of(model, decoded)) {
            assertAgrees(form, reference, new Random(seed));
        }
    }

    @Test
    void forgetsWordsThatChangeNoProbability() throws IOException {
        NgramModel model = parse(
                """
                \\data\\
                ngram 1=4
                ngram 2=2
                ngram 3=0
                \\1-grams:
                -1 </s>
                -1 a -0.5
                -1 b
                -1 c -0.25
                \\2-grams:
                -0.5 a a
                -0.5 a b
                \\3-grams:
                \\end\\
                """);

        assertThat(stateAfter(model, "a", "a")).isEqualTo(stateAfter(model, "a"));
        assertThat(stateAfter(model, "a", "b")).isEqualTo(model.startState());
        assertThat(model.backoffState(model.startState())).isEqualTo(LanguageModel.NONE);
        assertThat(model.endLogProbability(stateAfter(model, "c"))).isCloseTo(-1.25f * 2.302585f, within(1e-5f));
        assertThat(List.of(model.ngramCount(1), model.ngramCount(2), model.ngramCount(3)))
                .containsExactly(5, 2, 0);
    }

    /** The file holds "a b" at 10^-0.5, "a b a" at 10^-0.25, and a back-off weight of 10^-0.125 for "a b". */
    @Test
    void stillReadsVersionOne() throws IOException {
        NgramModel model = NgramModel.load(Path.of("src/test/resources/language/version-1.bin.gz"));
        int state = stateAfter(model, "a", "b");

        assertThat(LanguageModel.logProbabilityOf(model.advance(state, 0)) / Math.log(10))
                .isCloseTo(-0.25, within(1e-6));
        assertThat(model.endLogProbability(state) / Math.log(10)).isCloseTo(-1.125, within(1e-6));
    }

    @Test
    void quantisesManyValuesFinelyDespiteAnOutlier() {
        Random random = new Random(1);
        float[] values = new float[20_000];
        for (int i = 0; i < values.length; i++) {
            values[i] = i == 0 ? -228 : -15 * random.nextFloat();
        }
        Codebook codebook = Codebook.fit(values);
        float[] entries = new float[Codebook.SIZE];
        codebook.copyTo(entries, 0);

        for (float value : values) {
            assertThat(entries[codebook.encode(value)]).isCloseTo(value, within(0.07f));
        }
    }

    private static void assertAgrees(NgramModel model, Reference reference, Random random) {
        for (int sentence = 0; sentence < 20; sentence++) {
            List<String> history = new ArrayList<>(List.of("<s>"));
            int state = model.startState();
            for (int i = 0; i < 12; i++) {
                assertThat(model.endLogProbability(state) / Math.log(10))
                        .isCloseTo(reference.log10(history, "</s>"), within(1e-4));
                String word = WORDS.get(random.nextInt(WORDS.size()));
                long step = model.advance(state, model.words().indexOf(word));
                assertThat(LanguageModel.logProbabilityOf(step) / Math.log(10))
                        .isCloseTo(reference.log10(history, word), within(1e-4));
                history.add(word);
                state = LanguageModel.stateOf(step);
            }
        }
    }

    private static int stateAfter(NgramModel model, String... words) {
        int state = model.startState();
        for (String word : words) {
            state = LanguageModel.stateOf(model.advance(state, model.words().indexOf(word)));
        }
        return state;
    }

    private static NgramModel parse(String arpa) throws IOException {
        return NgramModel.of(ArpaParser.parse(Path.of("m"), new BufferedReader(new StringReader(arpa))));
    }

    /** Random n-grams, many of them without their history or suffix, scored straight from the format's definition. */
    private static final class Reference {
        private final Map<List<String>, double[]> ngrams = new LinkedHashMap<>();
        private final int order;

        Reference(Random random, int order) {
            this.order = order;
            for (String symbol : List.of("d", "<s>", "b", "</s>", "a", "c")) {
                add(List.of(symbol), random);
            }
            for (int i = 0; i < 25 * (order - 1); i++) {
                List<String> ngram = new ArrayList<>();
                random.ints(2 + random.nextInt(order - 1), 0, WORDS.size()).forEach(w -> ngram.add(WORDS.get(w)));
                if (random.nextInt(4) == 0) {
                    ngram.set(0, "<s>");
                }
                if (random.nextInt(5) == 0) {
                    ngram.set(ngram.size() - 1, "</s>");
                }
                add(ngram, random);
            }
        }

        private void add(List<String> ngram, Random random) {
            double backoff = ngram.size() == order || random.nextBoolean() ? 0 : 0.25 - random.nextDouble();
            ngrams.put(ngram, new double[] {-1.5 - random.nextDouble(), backoff});
        }

        double log10(List<String> history, String word) {
            List<String> ngram = new ArrayList<>(history);
            ngram.add(word);
            return ngrams.containsKey(ngram)
                    ? ngrams.get(ngram)[0]
                    : ngrams.getOrDefault(history, new double[2])[1] + log10(history.subList(1, history.size()), word);
        }

        String arpa() {
            StringBuilder header = new StringBuilder("\\data\\\n");
            StringBuilder body = new StringBuilder();
            for (int n = 1; n <= order; n++) {
                int length = n;
                List<String> lines = ngrams.entrySet().stream()
                        .filter(e -> e.getKey().size() == length)
                        .map(e -> e.getValue()[0] + " " + String.join(" ", e.getKey()) + " " + e.getValue()[1])
                        .toList();
                header.append("ngram " + n + "=" + lines.size() + "\n");
                body.append("\\" + n + "-grams:\n" + String.join("\n", lines) + "\n");
            }
            return header.append(body).append("\\end\\\n").toString();
        }
    }
}
