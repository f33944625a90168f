package org.sonorant.internal.training.tying;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.WordPosition;
import org.sonorant.internal.alignment.Alignment.Context;

/** Finds sets of phones that sound alike, by merging the closest two again and again. */
final class Questions {
    private static final int PARTS = 3;

    /** Asks whether the subject's value is among the members. */
    record Question(int subject, BitSet members) {}

    private record Cluster(BitSet phones, Moments moments) {}

    private Questions() {}

    static List<Question> derive(Map<Context, Moments> statistics, int phoneCount, int steps, int dimension) {
        Set<BitSet> sets = new LinkedHashSet<>();
        for (int step = 0; step < steps; step++) {
            List<Moments> phones = Stream.generate(() -> new Moments(dimension))
                    .limit(phoneCount)
                    .toList();
            for (Map.Entry<Context, Moments> entry : statistics.entrySet()) {
                if (entry.getKey().step() == step) {
                    phones.get(entry.getKey().phone()).add(entry.getValue());
                }
            }
            addClusters(phones, 0, dimension, sets);
            // One step would give one hierarchy of phones, which is too few questions.
            for (int part = 0; steps == 1 && part < PARTS; part++) {
                addClusters(phones, dimension * part / PARTS, dimension * (part + 1) / PARTS, sets);
            }
        }
        List<Question> questions = new ArrayList<>();
        for (BitSet set : sets) {
            questions.add(new Question(StateTying.LEFT, set));
            questions.add(new Question(StateTying.RIGHT, set));
        }
        IntStream.range(1, 1 << (WordPosition.COUNT - 1))
                .forEach(mask -> questions.add(new Question(StateTying.POSITION, BitSet.valueOf(new long[] {mask}))));
        return questions;
    }

    private static void addClusters(List<Moments> phones, int fromAxis, int toAxis, Set<BitSet> sets) {
        List<Cluster> clusters = new ArrayList<>();
        for (int phone = 0; phone < phones.size(); phone++) {
            BitSet alone = new BitSet();
            alone.set(phone);
            sets.add(alone);
            clusters.add(new Cluster(alone, phones.get(phone).slice(fromAxis, toAxis)));
        }
        while (clusters.size() > 2) {
            sets.add(mergeClosest(clusters));
        }
    }

    private static BitSet mergeClosest(List<Cluster> clusters) {
        int keep = 0;
        int drop = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int first = 0; first < clusters.size(); first++) {
            for (int second = first + 1; second < clusters.size(); second++) {
                Moments one = clusters.get(first).moments();
                double loss = one.lossOfMerging(clusters.get(second).moments());
                if (loss < least) {
                    least = loss;
                    keep = first;
                    drop = second;
                }
            }
        }
        Cluster dropped = clusters.remove(drop);
        Cluster kept = clusters.get(keep);
        BitSet phones = (BitSet) kept.phones().clone();
        phones.or(dropped.phones());
        kept.moments().add(dropped.moments());
        clusters.set(keep, new Cluster(phones, kept.moments()));
        return phones;
    }
}
