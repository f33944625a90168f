package org.sonorant.internal.training.g2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.g2p.Pronouncer;
import org.sonorant.internal.lexicon.Lexicon;

class G2pTrainerTest {
    /** A made-up language with a silent letter, a double phone, a digraph, and a letter that its neighbour decides. */
    private static final List<String> SYLLABLES =
            List.of("ca=K A", "ci=S I", "co=K O", "sha=SH A", "so=S O", "xi=K S I", "kno=N O", "na=N A", "ki=K I");

    private final Lexicon lexicon = sampleLexicon();

    @Test
    void learnsTheRulesOfAMadeUpLanguage() {
        var seen = new TreeMap<String, List<List<String>>>();
        lexicon.words().forEach(word -> seen.put(word, lexicon.phoneNames(word)));
        List<String> unseen = IntStream.range(0, 30)
                .mapToObj(i -> lexicon.words().get(20 * i + 19))
                .toList();
        unseen.forEach(seen::remove);

        G2pModel model = G2pTrainer.train(Lexicon.of(seen));

        assertThat(unseen)
                .allSatisfy(word -> assertThat(model.guesses(word).get(0).phones())
                        .isEqualTo(lexicon.phoneNames(word).get(0)));
    }

    @Test
    void aStoredModelPronouncesAWordLongerThanAnyThatItSaw() throws IOException {
        byte[] file = G2pModel.FORMAT.encode(G2pTrainer.train(lexicon)::writeTo);
        G2pModel model = G2pModel.FORMAT.decode("spelling.bin", file, G2pModel::readFrom);

        assertThat(model.guesses("knoxicicashaso").get(0))
                .isEqualTo(new G2pModel.Guess(List.of("N O K S I S I K A SH A S O".split(" ")), 1));
        assertThat(model.fits(lexicon.phones())).isTrue();
        assertThat(model.fits(List.of("A", "K"))).isFalse();
    }

    @Test
    void accentsAreIgnoredButOtherUnknownCharactersGiveNoPronunciation() {
        Pronouncer pronouncer = new Pronouncer(lexicon, G2pTrainer.train(lexicon));

        assertThat(pronouncer.pronunciations("cáxi")).containsExactly(List.of("K", "A", "K", "S", "I"));
        assertThat(pronouncer.pronunciations("ca4")).isEmpty();
        assertThat(pronouncer.pronunciations("")).isEmpty();
    }

    @Test
    void abbreviationsAloneTeachNothing() {
        Lexicon letters = Lexicon.of(new TreeMap<>(Map.of("x", List.of(List.of("EH", "K", "S")))));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> G2pTrainer.train(letters))
                .withMessageContaining("at most 2 phones");
    }

    private static Lexicon sampleLexicon() {
        Random random = new Random(1);
        SortedMap<String, List<List<String>>> entries = new TreeMap<>();
        while (entries.size() < 600) {
            StringBuilder word = new StringBuilder();
            List<String> phones = new ArrayList<>();
            for (int left = 2 + random.nextInt(3); left > 0; left--) {
                String[] syllable =
                        SYLLABLES.get(random.nextInt(SYLLABLES.size())).split("=", 2);
                word.append(syllable[0]);
                phones.addAll(List.of(syllable[1].split(" ")));
            }
            entries.put(word.toString(), List.of(phones));
        }
        return Lexicon.of(entries);
    }
}
