package org.sonorant.internal.speakers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Agglomerative clustering of pieces of speech by their voices. */
final class Clustering {
    // Voices that are more similar than this are one. Little speech must be clearly unlike the rest to stay apart.
    private static final double SAME_VOICE = 0.9;
    private static final double DOUBT_SECONDS = 0.75;
    private static final double LEAST_SECONDS = 0.55;

    /** A voice, and the indices of the pieces that make it. */
    record Cluster(Voice voice, List<Integer> pieces) {}

    private final List<Cluster> clusters = new ArrayList<>();
    private final List<Integer> open = new ArrayList<>();
    private final double[][] similarities;

    private Clustering(List<Voice> pieces) {
        similarities = new double[2 * pieces.size()][2 * pieces.size()];
        for (Voice piece : pieces) {
            add(new Cluster(piece, List.of(clusters.size())));
        }
    }

    /** Returns from one to {@code most} clusters, the longest first. Those with too little speech are left out. */
    static List<Cluster> of(List<Voice> pieces, int most) {
        Clustering clustering = new Clustering(pieces);
        clustering.joinAlike();
        clustering.reduceTo(most);
        return clustering.open.stream()
                .map(clustering.clusters::get)
                .sorted(Comparator.comparingDouble(cluster -> -cluster.voice().seconds()))
                .toList();
    }

    /** Returns the similarity above which so many seconds of two voices count as one voice. */
    static double threshold(double seconds, double otherSeconds) {
        return SAME_VOICE - DOUBT_SECONDS * (1 / seconds + 1 / otherSeconds);
    }

    private void joinAlike() {
        boolean joined = true;
        while (joined) {
            joined = joinClosest(false);
        }
    }

    private void reduceTo(int most) {
        double least = Math.min(
                LEAST_SECONDS, open.stream().mapToDouble(this::seconds).max().orElseThrow());
        open.removeIf(cluster -> seconds(cluster) < least);
        while (open.size() > most) {
            joinClosest(true);
        }
    }

    private boolean joinClosest(boolean evenIfUnlike) {
        double highest = Double.NEGATIVE_INFINITY;
        List<Integer> pair = List.of();
        for (int later : open) {
            for (int earlier : open.subList(0, open.indexOf(later))) {
                double similarity = similarities[later][earlier];
                if (similarity > highest
                        && (evenIfUnlike || similarity > threshold(seconds(earlier), seconds(later)))) {
                    highest = similarity;
                    pair = List.of(earlier, later);
                }
            }
        }
        if (pair.isEmpty()) {
            return false;
        }
        Cluster one = clusters.get(pair.get(0));
        Cluster other = clusters.get(pair.get(1));
        List<Integer> pieces = new ArrayList<>(one.pieces());
        pieces.addAll(other.pieces());
        open.removeAll(pair);
        add(new Cluster(one.voice().plus(other.voice()), pieces));
        return true;
    }

    private void add(Cluster cluster) {
        for (int earlier : open) {
            similarities[clusters.size()][earlier] =
                    cluster.voice().similarity(clusters.get(earlier).voice());
        }
        open.add(clusters.size());
        clusters.add(cluster);
    }

    private double seconds(int cluster) {
        return clusters.get(cluster).voice().seconds();
    }
}
