package org.sonorant.internal.training.ngram;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sonorant.internal.language.NgramModel;

/** Makes an n-gram over any symbols, taken as they are, with the smoothing and pruning that text gets. */
public final class SequenceTrainer {
    private SequenceTrainer() {}

    public static NgramModel train(List<List<String>> sequences, int order, int maxNgrams) {
        Corpus corpus = number(sequences);
        NgramTrie trie = TrieBuilder.build(corpus, order);
        Span all = new Span(0, corpus.symbols().length - 1);
        Mixture model = new Mixture(trie, new KneserNey(trie), List.of(all), new double[] {1});
        if (model.ngramCount() > maxNgrams) {
            EntropyPruner.prune(model, maxNgrams);
        }
        return NgramModel.of(model.toTable());
    }

    private static Corpus number(List<List<String>> sequences) {
        Map<String, Integer> counts = new TreeMap<>();
        sequences.forEach(sequence -> sequence.forEach(name -> counts.merge(name, 1, Integer::sum)));
        List<String> names = counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
        Map<String, Integer> ids = new HashMap<>();
        names.forEach(name -> ids.put(name, ids.size()));
        int[] symbols = new int[sequences.stream().mapToInt(List::size).sum() + 2 * sequences.size() + 1];
        Corpus corpus = new Corpus(names, symbols);
        int size = 0;
        for (List<String> sequence : sequences) {
            symbols[size++] = corpus.startSymbol();
            for (String name : sequence) {
                symbols[size++] = ids.getOrDefault(name, Corpus.UNKNOWN);
            }
            symbols[size++] = names.size();
        }
        symbols[size] = corpus.startSymbol();
        return corpus;
    }
}
