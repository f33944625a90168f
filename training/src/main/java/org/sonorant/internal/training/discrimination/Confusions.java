package org.sonorant.internal.training.discrimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.FastMatch;
import org.sonorant.internal.acoustic.fahmm.Fahmm;

/** Finds where a model, left to itself, would put a clip's frames in other states than its transcript does. */
final class Confusions {
    private static final int MOST_COMPETITORS = 48;
    private static final double COMPETITORS_WITHIN_NATS = 4;
    // Wrong phones are favoured by this much a frame, so that the right one must win by a margin (boosted MMI).
    private static final float BOOST_NATS = 0.3f;
    private static final double LEAST_GAP = 0.02;

    /** @param gap the state's posterior with the transcript, less that without it */
    record Confusion(float[] frame, int state, float gap) {}

    private final Fahmm model;
    private final StateBigram bigram;
    private final int[] treeOfStates;
    private final double acousticScale;

    Confusions(Fahmm model, StateBigram bigram, int[] treeOfStates, double acousticScale) {
        this.model = model;
        this.bigram = bigram;
        this.treeOfStates = treeOfStates;
        this.acousticScale = acousticScale;
    }

    List<Confusion> in(float[] features, int[] aligned) {
        float[][] frames = new float[aligned.length][];
        int[][] spoken = new int[frames.length][];
        int[][] candidates = new int[frames.length][];
        double[][] spokenLikelihoods = new double[frames.length][];
        double[][] likelihoods = new double[frames.length][];
        AcousticScorer scorer = model.newScorer();
        FastMatch fastMatch = model.fastMatch();
        float[] rough = new float[model.stateCount()];
        long[] keys = new long[rough.length];
        for (int time = 0; time < frames.length; time++) {
            frames[time] = Arrays.copyOfRange(features, time * model.dimension(), (time + 1) * model.dimension());
            // A boundary that is a frame off is no error.
            spoken[time] = Arrays.stream(aligned, Math.max(0, time - 1), Math.min(frames.length, time + 2))
                    .distinct()
                    .toArray();
            fastMatch.score(frames[time], rough);
            candidates[time] = withRivals(spoken[time], rough, keys);
            scorer.begin(frames[time], 0);
            likelihoods[time] = likelihoods(scorer, candidates[time], spoken[time]);
            spokenLikelihoods[time] = Arrays.copyOf(likelihoods[time], spoken[time].length);
        }
        double[][] wanted = bigram.posteriors(spoken, spokenLikelihoods);
        double[][] found = bigram.posteriors(candidates, likelihoods);
        List<Confusion> confusions = new ArrayList<>();
        for (int time = 0; time < frames.length; time++) {
            for (int i = 0; i < found[time].length; i++) {
                double gap = (i < wanted[time].length ? wanted[time][i] : 0) - found[time][i];
                if (Math.abs(gap) > LEAST_GAP) {
                    confusions.add(new Confusion(frames[time], candidates[time][i], (float) gap));
                }
            }
        }
        return confusions;
    }

    /** Returns the spoken states, and then the others that fit best. */
    private int[] withRivals(int[] spoken, float[] rough, long[] keys) {
        float best = rough[0];
        for (float score : rough) {
            best = score > best ? score : best;
        }
        for (int state : spoken) {
            rough[state] = Float.NEGATIVE_INFINITY;
        }
        // The bits of a positive float sort as it does.
        int count = 0;
        for (int state = 0; state < rough.length; state++) {
            if ((best - rough[state]) * acousticScale < COMPETITORS_WITHIN_NATS) {
                keys[count++] = (long) Float.floatToIntBits(best - rough[state]) << Integer.SIZE | state;
            }
        }
        Arrays.sort(keys, 0, count);
        IntStream competitors =
                Arrays.stream(keys, 0, Math.min(count, MOST_COMPETITORS)).mapToInt(key -> (int) key);
        return IntStream.concat(Arrays.stream(spoken), competitors).toArray();
    }

    private double[] likelihoods(AcousticScorer scorer, int[] candidates, int[] spoken) {
        double reference = scorer.logLikelihood(spoken[0]);
        double[] likelihoods = new double[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            boolean right = false;
            for (int state : spoken) {
                right |= treeOfStates[state] == treeOfStates[candidates[i]];
            }
            double nats = acousticScale * (scorer.logLikelihood(candidates[i]) - reference);
            likelihoods[i] = Math.exp(Math.min(nats, Float.MAX_EXPONENT) + (right ? 0 : BOOST_NATS));
        }
        return likelihoods;
    }
}
