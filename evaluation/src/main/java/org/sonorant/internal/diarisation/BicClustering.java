package org.sonorant.internal.diarisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Groups pieces of speech by speaker, bottom up, and stops by the Bayesian information criterion (BIC). */
final class BicClustering {
    private static final int PARAMETERS = CepstralStats.CEPSTRA * (CepstralStats.CEPSTRA + 3) / 2;
    private static final double PENALTY_WEIGHT = 1.3;
    // One speaker's voice varies too, and with enough speech BIC alone would split anyone.
    private static final double OWN_DIVERGENCE = 1;
    // A second of speech. Shorter pieces found no speaker, and join the nearest.
    private static final int LEAST_FRAMES = 100;
    // Joining takes quadratic memory, so a long recording is thinned a batch at a time.
    private static final int BATCH = 300;

    private BicClustering() {}

    /** Returns a speaker for each piece, counted from 1 in the order of their first words. */
    static int[] speakers(List<CepstralStats> pieces, OptionalInt count) {
        List<CepstralStats> founders =
                pieces.stream().filter(piece -> piece.frames() >= LEAST_FRAMES).toList();
        List<CepstralStats> groups = new ArrayList<>();
        for (CepstralStats piece : founders.size() < count.orElse(1) ? pieces : founders) {
            groups.add(piece);
            if (groups.size() >= Math.max(BATCH, 2L * count.orElse(0))) {
                groups = join(groups, OptionalInt.of(groups.size() / 2));
            }
        }
        List<CepstralStats> voices = join(groups, count);
        int[] numbers = new int[voices.size()];
        int[] speakers = new int[pieces.size()];
        for (int index = 0, found = 0; index < speakers.length; index++) {
            int voice = nearest(pieces.get(index), voices);
            numbers[voice] = numbers[voice] == 0 ? ++found : numbers[voice];
            speakers[index] = numbers[voice];
        }
        return speakers;
    }

    private static int nearest(CepstralStats piece, List<CepstralStats> voices) {
        double[] costs = voices.stream().mapToDouble(piece::costOfJoining).toArray();
        return IntStream.range(0, costs.length)
                .boxed()
                .min(Comparator.comparingDouble(index -> costs[index]))
                .orElseThrow();
    }

    /** Joins the closest two until so many are left, or without a count, until no two pass for one speaker. */
    private static List<CepstralStats> join(List<CepstralStats> start, OptionalInt count) {
        List<CepstralStats> groups = new ArrayList<>(start);
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, groups.size()).boxed().toList());
        double[][] scores = new double[groups.size()][groups.size()];
        Arrays.stream(scores).forEach(row -> Arrays.fill(row, Double.NaN));
        while (left.size() > count.orElse(1)) {
            int kept = left.get(0);
            int absorbed = left.get(1);
            double best = Double.POSITIVE_INFINITY;
            for (int first : left) {
                for (int second : left) {
                    if (first < second && Double.isNaN(scores[first][second])) {
                        scores[first][second] = score(groups.get(first), groups.get(second));
                    }
                    if (first < second && scores[first][second] < best) {
                        best = scores[first][second];
                        kept = first;
                        absorbed = second;
                    }
                }
            }
            if (count.isEmpty() && best > 0) {
                break;
            }
            groups.set(kept, groups.get(kept).plus(groups.get(absorbed)));
            left.remove(Integer.valueOf(absorbed));
            for (int other : left) {
                scores[kept][other] = Double.NaN;
                scores[other][kept] = Double.NaN;
            }
        }
        return new ArrayList<>(left.stream().map(groups::get).toList());
    }

    /** Is above 0 if two Gaussians are worth their parameters. */
    private static double score(CepstralStats first, CepstralStats second) {
        double frames = Math.max(1, first.frames() + second.frames());
        return first.costOfJoining(second)
                - PENALTY_WEIGHT * PARAMETERS * Math.log(frames) / 2
                - OWN_DIVERGENCE * first.frames() * second.frames() / frames;
    }
}
