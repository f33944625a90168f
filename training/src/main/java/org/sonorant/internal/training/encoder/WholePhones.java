package org.sonorant.internal.training.encoder;

import java.util.Arrays;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.Acoustics;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.training.tying.TreeGrower;

/** Ties whole phones in context, from a cepstral model's alignments. An encoder's frames are too long for three states a phone. */
final class WholePhones {
    private static final int PARTS = 3;

    private final int dimension;
    private final int mostStates;
    private final TreeGrower trees;

    WholePhones(Acoustics aligner) {
        dimension = aligner.frontEnd().dimension();
        mostStates = aligner.tying().stateCount() / 2;
        trees = new TreeGrower(aligner.tying().phoneCount(), 1, PARTS * dimension);
    }

    /** Returns an alignment with one state a phone, in frames that are so many times as long. */
    static Alignment inFramesOf(int stride, Alignment fine) {
        int[] durations = new int[fine.phones().length];
        int steps = fine.durations().length / durations.length;
        for (int phone = 0, end = 0, frames = 0; phone < durations.length; frames += durations[phone++]) {
            end += Arrays.stream(fine.durations(), phone * steps, (phone + 1) * steps)
                    .sum();
            durations[phone] = FrontEnd.framesIn(end, stride) - frames;
        }
        return new Alignment(fine.phones(), fine.positions(), durations, fine.logLikelihood());
    }

    /** To the trees, each spoken phone is one frame: the means of its start, its middle and its end. */
    void add(Alignment alignment, float[] features) {
        int[] ones = new int[alignment.phones().length];
        Arrays.fill(ones, 1);
        trees.add(
                new Alignment(alignment.phones(), alignment.positions(), ones, 0),
                partMeans(inFramesOf(1, alignment).durations(), features));
    }

    StateTying tie() {
        return trees.grow(mostStates);
    }

    private float[] partMeans(int[] durations, float[] features) {
        float[] means = new float[durations.length * PARTS * dimension];
        for (int phone = 0, start = 0; phone < durations.length; start += durations[phone++]) {
            for (int part = 0; part < PARTS; part++) {
                int from = start + durations[phone] * part / PARTS;
                int to = start + (durations[phone] * (part + 1) + PARTS - 1) / PARTS;
                for (int i = from * dimension; i < to * dimension; i++) {
                    means[(phone * PARTS + part) * dimension + i % dimension] += features[i] / (to - from);
                }
            }
        }
        return means;
    }
}
