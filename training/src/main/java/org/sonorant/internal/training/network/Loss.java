package org.sonorant.internal.training.network;

import java.util.Arrays;
import org.sonorant.internal.neural.Matrix;

/**
 * The cross entropy of some frames.
 *
 * @param hits how many targets were the best-scoring state, in shares of a frame
 */
record Loss(double nats, double hits, long frames) {
    static final Loss NONE = new Loss(0, 0, 0);

    // Lower scores add nothing that a float could hold to a sum of at least 1.
    private static final float NEGLIGIBLE = -18;

    /** Replaces the states' scores by the gradient of the loss by them. */
    static Loss differentiate(Matrix scores, int[] targets) {
        int shares = targets.length / scores.rows();
        float[] values = scores.values();
        double nats = 0;
        double hits = 0;
        long frames = 0;
        for (int frame = 0; frame < scores.rows(); frame++) {
            int from = frame * scores.columns();
            int to = from + scores.columns();
            if (targets[frame * shares] == TrainingExample.NO_TARGET) {
                Arrays.fill(values, from, to, 0);
                continue;
            }
            float best = highest(values, from, to);
            for (int i = frame * shares; i < (frame + 1) * shares; i++) {
                nats += (best - values[from + targets[i]]) / shares;
                hits += values[from + targets[i]] == best ? 1.0 / shares : 0;
            }
            nats += Math.log(toProbabilities(values, from, to, best));
            for (int i = frame * shares; i < (frame + 1) * shares; i++) {
                values[from + targets[i]] -= 1f / shares;
            }
            frames++;
        }
        return new Loss(nats, hits, frames);
    }

    Loss plus(Loss other) {
        return new Loss(nats + other.nats, hits + other.hits, frames + other.frames);
    }

    private static float highest(float[] values, int from, int to) {
        float best = values[from];
        for (int i = from; i < to; i++) {
            if (values[i] > best) {
                best = values[i];
            }
        }
        return best;
    }

    /** Returns the sum that the exponentials were divided by. */
    private static float toProbabilities(float[] values, int from, int to, float best) {
        // Short loops without calls are the ones that the JIT vectorises: exp(x) is exp(x / 64) squared six times.
        for (int i = from; i < to; i++) {
            float above = values[i] - best - NEGLIGIBLE;
            values[i] = (above + Math.abs(above)) * (0.5f / 64) + NEGLIGIBLE / 64;
        }
        for (int i = from; i < to; i++) {
            float x = values[i];
            values[i] = 1 + x * (1 + x * (0.5f + x * (1f / 6)));
        }
        for (int i = from; i < to; i++) {
            float square = values[i] * values[i];
            square *= square;
            square *= square;
            square *= square;
            square *= square;
            values[i] = square * square;
        }
        float sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        float scale = 1 / sum;
        for (int i = from; i < to; i++) {
            values[i] *= scale;
        }
        return sum;
    }
}
