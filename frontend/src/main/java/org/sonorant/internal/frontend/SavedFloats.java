package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Copies the start of an array to and from a saved state. */
public final class SavedFloats {
    private SavedFloats() {}

    public static void write(DataOutput out, float[] values, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            out.writeFloat(values[i]);
        }
    }

    public static void read(DataInput in, float[] values, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            values[i] = read(in, -MelAnalyser.LARGEST_SAMPLE, MelAnalyser.LARGEST_SAMPLE);
        }
    }

    /** A value that no stream can have would make all later scores NaN. */
    public static float read(DataInput in, float least, float most) throws IOException {
        float value = in.readFloat();
        if (!(least <= value && value <= most)) {
            throw new IOException(value + " is out of range");
        }
        return value;
    }
}
