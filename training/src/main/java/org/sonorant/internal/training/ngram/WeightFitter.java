package org.sonorant.internal.training.ngram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the mixture weights that make held-out text likeliest, by expectation maximisation. */
final class WeightFitter {
    /** Long blocks keep a book's names and a document's repeats on one side of the split. */
    private static final int BLOCKS = 4;

    private static final double HELD_OUT_SHARE = 0.05;
    private static final int MOST_SAMPLES = 50_000;
    private static final int MOST_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-5;

    private final NgramTrie trie;
    private final List<List<Span>> training = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();

    /**
     * Positions of one held-out text.
     *
     * @param probabilities what each source gives each position
     */
    private record Sample(double weight, int[] positions, float[][] probabilities) {}

    WeightFitter(NgramTrie trie, List<Span> sources) {
        this.trie = trie;
        sources.forEach(source -> training.add(List.of(source)));
    }

    void addText(Span text, double weight) {
        addSample(List.of(text), weight);
    }

    /** Sets evenly spaced blocks of whole sentences aside from a source. One that is too short has none to spare. */
    void addBlocksOf(int source, Span whole, double weight) {
        List<Span> blocks = new ArrayList<>();
        List<Span> rest = new ArrayList<>();
        int from = whole.from();
        for (int block = 0; block < BLOCKS; block++) {
            double start = whole.from() + whole.length() * (block + 0.5) / BLOCKS;
            double end = start + whole.length() * HELD_OUT_SHARE / BLOCKS;
            Span held = new Span(
                    trie.corpus().nextSentenceStart((int) start), trie.corpus().nextSentenceStart((int) end));
            blocks.add(held);
            rest.add(new Span(from, held.from()));
            from = held.to();
        }
        rest.add(new Span(from, whole.to()));
        training.set(source, rest);
        addSample(blocks, weight);
    }

    /** Adds a last source, which holds all the others except for what has been set aside. */
    void addPooledSource() {
        training.add(training.stream().flatMap(List::stream).toList());
    }

    boolean hasText() {
        return !samples.isEmpty();
    }

    double[] fit(KneserNey estimator) {
        scoreSamples(estimator);
        double[] weights = new double[training.size()];
        Arrays.fill(weights, 1.0 / weights.length);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (update(weights, responsibilities(weights)) < TOLERANCE) {
                break;
            }
        }
        return weights;
    }

    private void addSample(List<Span> spans, double weight) {
        int stride = spans.stream().mapToInt(Span::length).sum() / MOST_SAMPLES + 1;
        int[] positions = spans.stream()
                .flatMapToInt(span -> IntStream.iterate(span.from(), at -> at < span.to(), at -> at + stride))
                .filter(trie.corpus()::isPredicted)
                .toArray();
        if (positions.length > 0) {
            samples.add(new Sample(weight, positions, new float[positions.length][]));
        }
    }

    private void scoreSamples(KneserNey estimator) {
        BitSet[] all = new BitSet[trie.order()];
        for (int level = 0; level < all.length; level++) {
            all[level] = new BitSet();
            all[level].set(0, trie.level(level).size());
        }
        samples.forEach(sample -> Arrays.setAll(sample.probabilities, i -> new float[training.size()]));
        for (int source = 0; source < training.size(); source++) {
            float[][] probabilities = estimator.estimate(training.get(source), all);
            for (Sample sample : samples) {
                for (int i = 0; i < sample.positions.length; i++) {
                    int position = sample.positions[i];
                    sample.probabilities[i][source] =
                            probabilities[trie.longestLevels()[position]][trie.longestNgrams()[position]];
                }
            }
        }
    }

    private double[] responsibilities(double[] weights) {
        double[] shares = new double[weights.length];
        for (Sample sample : samples) {
            for (float[] bySource : sample.probabilities) {
                double mixed = 0;
                for (int source = 0; source < weights.length; source++) {
                    mixed += weights[source] * bySource[source];
                }
                double scale = sample.weight / sample.positions.length / mixed;
                for (int source = 0; source < weights.length; source++) {
                    shares[source] += scale * weights[source] * bySource[source];
                }
            }
        }
        return shares;
    }

    /** Returns the largest change. */
    private static double update(double[] weights, double[] shares) {
        double sum = Arrays.stream(shares).sum();
        double change = 0;
        for (int source = 0; source < weights.length; source++) {
            change = Math.max(change, Math.abs(shares[source] / sum - weights[source]));
            weights[source] = shares[source] / sum;
        }
        return change;
    }
}
