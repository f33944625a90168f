package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/** Turns what the search knows of a word into the probability that it is right. */
public interface Calibration {
    /** How many features a word has. The first is the log odds of its posterior. */
    int FEATURES = 8;

    /** Takes the posterior as it is. */
    Calibration NONE = features -> logistic(features[0]);

    float probability(float[] features);

    static float logistic(double logOdds) {
        return (float) (1 / (1 + Math.exp(-logOdds)));
    }

    /** A logistic regression on the features. */
    record Fitted(float bias, float[] weights) implements Calibration {
        public Fitted {
            float sum = bias;
            for (float weight : weights) {
                sum += weight;
            }
            if (weights.length != FEATURES || !Float.isFinite(sum)) {
                throw new IllegalArgumentException("a calibration needs " + FEATURES + " finite weights");
            }
        }

        static Fitted readFrom(BinaryReader in) {
            return new Fitted(in.readFloat(), in.readFloats());
        }

        void writeTo(BinaryWriter out) {
            out.writeFloat(bias);
            out.writeFloats(weights);
        }

        @Override
        public float probability(float[] features) {
            double logOdds = bias;
            for (int feature = 0; feature < FEATURES; feature++) {
                logOdds += weights[feature] * features[feature];
            }
            return logistic(logOdds);
        }
    }
}
