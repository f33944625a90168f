package org.sonorant.internal.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.lexicon.Usage;

/** A random model with homophones, variants, one-phone words, prefixes, context everywhere and a sparse trigram. */
final class SmallWorld {
    private static final List<String> WORDS = List.of("a", "ab", "abc", "ca", "ka", "b");

    final Random random;
    final Lexicon lexicon;
    final StateTying tying;
    final NgramModel language;
    final Fahmm acoustic;
    final SearchGraph graph;

    SmallWorld(long seed, int statesPerPhone) throws IOException {
        random = new Random(seed);
        var entries = new TreeMap<String, List<List<String>>>();
        WORDS.forEach(
                word -> entries.put(word, List.of(List.of(word.replace('k', 'c').split("")))));
        entries.put("ab", List.of(List.of("a", "b"), List.of("c", "b")));
        lexicon = Lexicon.of(entries)
                .withUsage(
                        Map.of("ab", new Usage(new double[] {0.3, 1}, 0.5), "a", new Usage(new double[] {1}, 0.1)),
                        0.2);
        tying = tying(lexicon.phones().size(), statesPerPhone);
        language = language();
        acoustic = Fahmm.diagonal(IntStream.range(0, tying.stateCount())
                .mapToObj(state -> FahmmState.diagonal(
                        new Mixture(new float[] {1}, frame(), new float[] {0.1f, 0.2f}), random.nextFloat(0.1f, 0.6f)))
                .toList());
        graph = SearchGraph.build(lexicon, tying, language);
    }

    float[] frame() {
        return new float[] {random.nextFloat(-1, 1), random.nextFloat(-1, 1)};
    }

    /** Asks about the left phone, the right phone and the position in every tree. */
    private StateTying tying(int phones, int steps) {
        int[] roots = new int[phones * steps];
        var nodes = new ArrayList<Integer>();
        int states = 0;
        for (int tree = 0; tree < roots.length; tree++) {
            int node = nodes.size() / StateTying.NODE_SIZE;
            roots[tree] = tree < Lexicon.FIRST_SPOKEN_PHONE * steps ? ~states++ : node;
            if (roots[tree] >= 0) {
                nodes.addAll(List.of(StateTying.RIGHT, random.nextInt(8), node + 1, node + 2));
                nodes.addAll(List.of(StateTying.LEFT, random.nextInt(8), ~states, ~(states + 1)));
                nodes.addAll(List.of(StateTying.POSITION, random.nextInt(8), ~(states + 2), ~(states + 3)));
                states += 4;
            }
        }
        var answers = new byte[8 * StateTying.questionSize(phones)];
        for (int i = 0; i < answers.length; i++) {
            answers[i] = (byte) random.nextInt(2);
        }
        return new StateTying(
                phones, steps, roots, nodes.stream().mapToInt(Integer::intValue).toArray(), answers);
    }

    private NgramModel language() throws IOException {
        var unigrams = new ArrayList<>(WORDS);
        unigrams.addAll(List.of("<s>", "</s>"));
        List<String> bigrams = extend(unigrams);
        List<List<String>> orders = List.of(unigrams, bigrams, extend(bigrams));
        var text = new StringBuilder("\\data\\\n");
        for (int order = 1; order <= 3; order++) {
            text.append("ngram " + order + "=" + orders.get(order - 1).size() + "\n");
        }
        for (int order = 1; order <= 3; order++) {
            text.append("\n\\" + order + "-grams:\n");
            for (String words : orders.get(order - 1)) {
                String backoff = order < 3 ? " -0." + random.nextInt(10) : "";
                text.append(String.format(Locale.ROOT, "%.2f %s%s\n", random.nextDouble(-1.5, -0.1), words, backoff));
            }
        }
        Path file = Files.writeString(Files.createTempFile("small", ".arpa"), text + "\n\\end\\\n");
        try {
            return NgramModel.load(file);
        } finally {
            Files.delete(file);
        }
    }

    private List<String> extend(List<String> histories) {
        var longer = new ArrayList<String>();
        for (String history : histories) {
            for (int word = 0; word <= WORDS.size() && !history.endsWith("</s>"); word++) {
                if (random.nextInt(3) == 0) {
                    longer.add(history + " " + (word == WORDS.size() ? "</s>" : WORDS.get(word)));
                }
            }
        }
        return longer;
    }
}
