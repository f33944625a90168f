package org.sonorant.internal.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/** Notices audio that is too loud or too quiet to give the words of a clean copy. */
public final class LevelCheck {
    /** A peak 40 dB below full scale. */
    public static final float QUIET = 0.01f;
    /** Two steps of 16 bits: only dither is this faint. */
    public static final float DITHER = 0x1p-14f;

    // 60 dB below full scale.
    private static final float SILENT_SWING = 0.002f;
    private static final float FULL_SCALE = 0.99f;
    private static final float FLAT = 5e-4f;
    private static final double CLIPPED_SHARE = 0.03;

    private final int offsetSamples;
    private long samples;
    private long clipped;
    private float previous;
    private float offset;
    private float highest = -1;
    private float lowest = 1;

    public LevelCheck(int sampleRate) {
        offsetSamples = sampleRate / 20;
    }

    public void measure(float[] block, int from, int to) {
        for (int i = from; i < to; i++) {
            float sample = block[i];
            offset += (sample + 1e-20f - offset) / Math.min(++samples, offsetSamples);
            // Audio that was turned down after it was clipped has flat tops below full scale. An offset is flat too,
            // but no swing.
            float swing = Math.abs(sample - offset);
            float fromTop = Math.abs(sample - (sample > offset ? highest : lowest));
            boolean flat = swing > QUIET && Math.max(fromTop, Math.abs(sample - previous)) < FLAT * swing;
            clipped += flat || Math.abs(sample) >= FULL_SCALE ? 1 : 0;
            widenRange(sample);
            previous = sample;
        }
    }

    /** Measures only what {@link #isSilent} needs, which costs less. */
    public void measureRange(float[] block, int from, int to) {
        for (int i = from; i < to && isSilent(); i++) {
            widenRange(block[i]);
        }
    }

    /** Returns how many samples were measured in full. */
    public long samples() {
        return samples;
    }

    public boolean isSilent() {
        return highest - lowest < SILENT_SWING;
    }

    /** Returns a line for the user, if all that was measured calls for one. */
    public Optional<String> judge(String name) {
        float peak = Math.max(highest, -lowest);
        if (clipped > CLIPPED_SHARE * samples) {
            return Optional.of(name + ": " + 100 * clipped / samples
                    + "% of its samples are clipped, which costs words; record it at a lower level");
        } else if (DITHER < peak && peak < QUIET) {
            return Optional.of(name + ": its loudest sample is " + Math.round(-20 * Math.log10(peak))
                    + " dB below full scale, which costs words; amplify it");
        }
        return Optional.empty();
    }

    public void save(DataOutput out) throws IOException {
        out.writeLong(samples);
        out.writeLong(clipped);
        for (float value : new float[] {previous, offset, highest, lowest}) {
            out.writeFloat(value);
        }
    }

    public void restore(DataInput in) throws IOException {
        samples = in.readLong();
        clipped = in.readLong();
        previous = in.readFloat();
        offset = in.readFloat();
        highest = in.readFloat();
        lowest = in.readFloat();
    }

    private void widenRange(float sample) {
        highest = Math.max(highest, sample);
        lowest = Math.min(lowest, sample);
    }
}
