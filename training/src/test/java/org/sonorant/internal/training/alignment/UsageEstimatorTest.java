package org.sonorant.internal.training.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.lexicon.Lexicon;

class UsageEstimatorTest {
    private static final float STEP = 1 / 16f;

    private final Lexicon lexicon = Lexicon.of(new TreeMap<>(Map.of(
            "the", List.of(List.of("DH", "IY"), List.of("DH", "AH"), List.of("DH")), "oh", List.of(List.of("OW")))));
    private final UsageEstimator estimator = new UsageEstimator(lexicon);

    @Test
    void pronunciationsWeighAsOftenAsTheyAreChosenAndUnusedOnesGo() {
        add(99, "the zork the", "<silence>", "DH AH", "<unknown>", "<silence>", "<silence>", "DH AH");
        add(1, "the", "DH AH");
        add(19, "the", "DH IY", "<silence>");

        Lexicon weighted = estimator.estimate();

        assertThat(weighted.phoneNames("the")).containsExactly(List.of("DH", "AH"), List.of("DH", "IY"));
        float[] weights = weighted.entry("the").weights();
        assertThat(weights[1] - weights[0]).isCloseTo((float) Math.log(20.0 / 200), within(STEP));
    }

    @Test
    void aFewUsesDropNothing() {
        add(10, "the", "DH AH");

        assertThat(estimator.estimate().pronunciations("the")).hasSize(3);
    }

    @Test
    void pausesCountBetweenWordsAndNotAtTheEndOfAClip() {
        add(90, "oh the the", "OW", "<silence>", "DH AH", "DH AH", "<silence>");

        Lexicon weighted = estimator.estimate();

        assertThat(weighted.entry("oh").pauseWeight()).isCloseTo((float) Math.log(0.95 / 0.05), within(STEP));
        assertThat(weighted.entry("the").pauseWeight()).isCloseTo((float) Math.log(0.05 / 0.95), within(STEP));
    }

    @Test
    void anAlignmentOfOtherWordsIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> add(1, "oh", "DH AH"))
                .withMessageContaining("'oh'");
    }

    /** Adds a clip several times, with one state a phone. */
    private void add(int times, String transcript, String... spoken) {
        List<String> phones = new ArrayList<>();
        List<WordPosition> positions = new ArrayList<>();
        for (String word : spoken) {
            List<String> names = List.of(word.split(" "));
            for (int i = 0; i < names.size(); i++) {
                phones.add(names.get(i));
                positions.add(WordPosition.of(i, names.size()));
            }
        }
        Alignment alignment = new Alignment(
                phones.stream().mapToInt(lexicon.phones()::indexOf).toArray(),
                positions.toArray(WordPosition[]::new),
                phones.stream().mapToInt(phone -> 1).toArray(),
                0);
        for (int i = 0; i < times; i++) {
            estimator.add(List.of(transcript.split(" ")), alignment);
        }
    }
}
