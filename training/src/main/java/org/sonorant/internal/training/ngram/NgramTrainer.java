package org.sonorant.internal.training.ngram;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.language.NgramTable;
import org.sonorant.internal.training.ngram.NgramSettings.HeldOut;

/** Makes an n-gram model from text files. The same files and settings always give the same model. */
public final class NgramTrainer {
    private final NgramSettings settings;
    private final List<Span> sources = new ArrayList<>();
    private final List<Span> heldOut = new ArrayList<>();

    private NgramTrainer(NgramSettings settings) {
        this.settings = settings;
    }

    /**
     * Trains a model.
     *
     * @throws IOException with one line that names the file, if a text can't be read or has no words
     */
    public static NgramModel train(NgramSettings settings) throws IOException {
        return NgramModel.of(estimate(settings));
    }

    /** Trains a model and leaves it at full precision. */
    static NgramTable estimate(NgramSettings settings) throws IOException {
        return new NgramTrainer(settings).estimate();
    }

    private NgramTable estimate() throws IOException {
        NgramTrie trie = TrieBuilder.build(readTexts(), settings.order());
        KneserNey estimator = new KneserNey(trie);
        Mixture mixture = mix(trie, estimator);
        report(String.format(Locale.ROOT, "estimated %,d n-grams", mixture.ngramCount()));
        if (mixture.ngramCount() > settings.maxNgrams()) {
            EntropyPruner.prune(mixture, settings.maxNgrams());
            report(String.format(Locale.ROOT, "pruned to %,d n-grams", mixture.ngramCount()));
        }
        return mixture.toTable();
    }

    private Corpus readTexts() throws IOException {
        CorpusReader reader = new CorpusReader(settings);
        for (Path source : settings.sources()) {
            report("reading " + source);
            sources.add(reader.read(source));
        }
        for (HeldOut text : settings.heldOut()) {
            int source = sourceIndexOf(text.file());
            heldOut.add(source >= 0 ? sources.get(source) : reader.read(text.file()));
        }
        // Weights can only be fitted over a vocabulary. Until then, the square root keeps small sources in sight.
        Corpus corpus = reader.finish(sources, weightsBy(span -> Math.sqrt(span.length())), settings.vocabularySize());
        report(String.format(
                Locale.ROOT,
                "counting n-grams over a vocabulary of %,d words",
                corpus.words().size()));
        return corpus;
    }

    private int sourceIndexOf(Path file) throws IOException {
        for (int source = 0; source < sources.size() && Files.exists(file); source++) {
            if (Files.isSameFile(settings.sources().get(source), file)) {
                return source;
            }
        }
        return -1;
    }

    private Mixture mix(NgramTrie trie, KneserNey estimator) {
        List<Span> components = new ArrayList<>(sources);
        double[] weights = weightsBy(Span::length);
        WeightFitter fitter = fitterFor(trie);
        if (sources.size() > 1 && fitter.hasText()) {
            // An n-gram that several sources each hold once is discounted in each. Together they know it better.
            components.add(new Span(0, sources.get(sources.size() - 1).to()));
            fitter.addPooledSource();
            report("fitting weights on the held-out text");
            weights = fitter.fit(estimator);
        }
        for (int i = 0; weights.length > 1 && i < weights.length; i++) {
            String name = i < sources.size() ? settings.sources().get(i).toString() : "all sources pooled";
            report(String.format(Locale.ROOT, "weight %.4f for %s", weights[i], name));
        }
        return new Mixture(trie, estimator, components, weights);
    }

    private WeightFitter fitterFor(NgramTrie trie) {
        WeightFitter fitter = new WeightFitter(trie, sources);
        for (int text = 0; text < heldOut.size(); text++) {
            Span span = heldOut.get(text);
            double weight = settings.heldOut().get(text).weight();
            if (sources.contains(span)) {
                fitter.addBlocksOf(sources.indexOf(span), span, weight);
            } else {
                fitter.addText(span, weight);
            }
        }
        return fitter;
    }

    private double[] weightsBy(ToDoubleFunction<Span> size) {
        double sum = sources.stream().mapToDouble(size).sum();
        return sources.stream().mapToDouble(size).map(own -> own / sum).toArray();
    }

    private void report(String line) {
        settings.progress().accept(line);
    }
}
