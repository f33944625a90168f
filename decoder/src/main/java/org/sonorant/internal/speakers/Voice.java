package org.sonorant.internal.speakers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.sonorant.internal.frontend.SavedFloats;

/** The speaker embedding of some speech, summed over its seconds, so that pieces add up. Its direction is the voice. */
final class Voice {
    static final int DIMENSIONS = 128;
    static final Voice NONE = new Voice(new float[DIMENSIONS], 0);

    // With so much speech, half of an embedding is the speaker and half is what happened to be said.
    private static final double NOISE_SECONDS = 0.55;

    private final float[] sum;
    private final float seconds;
    private final double length;

    Voice(float[] sum, float seconds) {
        this.sum = sum;
        this.seconds = seconds;
        length = Math.sqrt(dot(sum, sum));
    }

    static Voice read(DataInput in) throws IOException {
        float[] sum = new float[DIMENSIONS];
        SavedFloats.read(in, sum, DIMENSIONS);
        return new Voice(sum, SavedFloats.read(in, 0, Float.MAX_VALUE));
    }

    void write(DataOutput out) throws IOException {
        SavedFloats.write(out, sum, DIMENSIONS);
        out.writeFloat(seconds);
    }

    double seconds() {
        return seconds;
    }

    double length() {
        return length;
    }

    Voice plus(Voice other) {
        float[] both = new float[DIMENSIONS];
        for (int i = 0; i < DIMENSIONS; i++) {
            both[i] = sum[i] + other.sum[i];
        }
        return new Voice(both, seconds + other.seconds);
    }

    Voice times(double factor) {
        float[] scaled = new float[DIMENSIONS];
        for (int i = 0; i < DIMENSIONS; i++) {
            scaled[i] = (float) (factor * sum[i]);
        }
        return new Voice(scaled, (float) (factor * seconds));
    }

    /** Returns how much of this lies in the direction that the other would have with endless speech. */
    double along(Voice other) {
        return other.length == 0 ? 0 : dot(sum, other.sum) / other.length / other.reliability();
    }

    /** Estimates the cosine that the two would have with endless speech of both (a correction for attenuation). */
    double similarity(Voice other) {
        return length == 0 ? 0 : along(other) / length / reliability();
    }

    private double reliability() {
        return Math.sqrt(seconds / (seconds + NOISE_SECONDS));
    }

    private static double dot(float[] one, float[] other) {
        double dot = 0;
        for (int i = 0; i < DIMENSIONS; i++) {
            dot += (double) one[i] * other[i];
        }
        return dot;
    }
}
