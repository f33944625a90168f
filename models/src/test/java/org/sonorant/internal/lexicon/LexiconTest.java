package org.sonorant.internal.lexicon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.format.FileFormat;

class LexiconTest {
    private static final float STEP = 1 / 16f;

    private final Lexicon even = Lexicon.of(new TreeMap<>(Map.of(
            "a", List.of(List.of("EY"), List.of("AH"), List.of("AA")), "i", List.of(List.of("AY"), List.of("AH")))));

    @Test
    void usageOrdersAndDropsPronunciationsButKeepsThePhones() throws IOException {
        Lexicon weighted = stored(even.withUsage(Map.of("a", new Usage(new double[] {0.25, 1, 0}, 0.1)), 0.1));

        assertThat(weighted.phones()).isEqualTo(even.phones());
        assertThat(weighted.phoneNames("a")).containsExactly(List.of("AH"), List.of("EY"));
        assertThat(weighted.entry("a").weights())
                .containsExactly(new float[] {0, (float) Math.log(0.25)}, within(STEP));
        assertThat(weighted.phoneNames("i")).isEqualTo(even.phoneNames("i"));
        assertThat(weighted.entry("i").weights()).containsExactly(0, 0);
    }

    @Test
    void weightsAreTheRatiosOfAWordsPauseProbabilitiesToTheUsualOnes() throws IOException {
        Lexicon.Entry entry = stored(even.withUsage(Map.of("i", new Usage(new double[] {1, 1}, 0.6)), 0.2))
                .entry("i");

        assertThat(entry.weights()[0]).isCloseTo((float) Math.log(0.4 / 0.8), within(STEP));
        assertThat(entry.weights()[0] + entry.pauseWeight()).isCloseTo((float) Math.log(0.6 / 0.2), within(STEP));
    }

    @Test
    void aFileOfTheFirstVersionHasNoWeights() throws IOException {
        byte[] file = new FileFormat("LEXI", 1).encode(out -> {
            out.writeStrings(List.of("<silence>", "<unknown>", "AH", "EY"));
            out.writeString("a");
            out.writeBytes(new byte[] {1, 2, 1, 3, 0});
        });

        Lexicon old = Lexicon.FORMAT.decode("lexicon.bin", file, Lexicon::readFrom);

        assertThat(old.phoneNames("a")).containsExactly(List.of("AH"), List.of("EY"));
        assertThat(old.entry("a").weights()).containsExactly(0, 0);
        assertThat(old.entry("a").pauseWeight()).isZero();
    }

    private static Lexicon stored(Lexicon lexicon) throws IOException {
        return Lexicon.FORMAT.decode("lexicon.bin", Lexicon.FORMAT.encode(lexicon::writeTo), Lexicon::readFrom);
    }
}
