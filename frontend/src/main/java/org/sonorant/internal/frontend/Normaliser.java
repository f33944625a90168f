package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Takes the running mean of speech out of log mel spectra and turns them into cepstra.
 *
 * <p>The mean starts at the model's prior, so the first word is right. Only frames that stand out from the background
 * move it, so silence of any length leaves it alone. Its level adapts faster than its shape, because recordings differ
 * far more in level.
 */
public final class Normaliser {
    private static final float LEVEL_PRIOR_FRAMES = 5;
    private static final float LEVEL_MEMORY_FRAMES = 300;
    private static final float BACKGROUND_RISE_NATS = 0.02f;
    private static final float LOUDNESS_SMOOTHING = 0.3f;
    private static final float SPEECH_FROM_NATS = 1.5f;
    private static final float SPEECH_FULLY_NATS = 3.5f;
    private static final float LARGEST_FRAME_WEIGHT = 4;
    // Quieter frames are a muted device or padding, which says nothing about the room.
    private static final float DIGITAL_SILENCE = -19;

    private final float memoryFrames;
    private final float floor;
    private final Projection cosineTransform;
    private final float[] shape;
    private final float[] normalised;
    private float shapeWeight;
    private float level;
    private float levelWeight = LEVEL_PRIOR_FRAMES;
    private float smoothLoudness;
    private float background = Float.POSITIVE_INFINITY;

    public Normaliser(NormaliserSettings settings, int cepstra) {
        memoryFrames = settings.memoryFrames();
        floor = (float) Math.exp(-settings.floorNats());
        shape = settings.priorLogSpectrum().clone();
        shapeWeight = settings.priorFrames();
        level = average(shape);
        for (int band = 0; band < shape.length; band++) {
            shape[band] -= level;
        }
        normalised = new float[shape.length];
        cosineTransform = Projection.cosineTransform(cepstra, shape.length);
    }

    /** Learns from a spectrum and writes its cepstra. */
    public void apply(float[] logSpectrum, float[] cepstra, int offset) {
        learn(logSpectrum);
        for (int band = 0; band < shape.length; band++) {
            // The floor makes a silent room, a hissing one and digital silence look alike.
            normalised[band] = (float) Math.log(Math.exp(logSpectrum[band] - level - shape[band]) + floor);
        }
        cosineTransform.apply(normalised, 0, cepstra, offset);
    }

    /** Returns the mean log spectrum of the speech so far. */
    public float[] mean() {
        float[] mean = shape.clone();
        for (int band = 0; band < mean.length; band++) {
            mean[band] += level;
        }
        return mean;
    }

    void save(DataOutput out) throws IOException {
        SavedFloats.write(out, shape, shape.length);
        out.writeFloat(shapeWeight);
        out.writeFloat(level);
        out.writeFloat(levelWeight);
        out.writeFloat(smoothLoudness);
        out.writeFloat(background);
    }

    void restore(DataInput in) throws IOException {
        SavedFloats.read(in, shape, shape.length);
        shapeWeight = in.readFloat();
        level = in.readFloat();
        levelWeight = in.readFloat();
        smoothLoudness = in.readFloat();
        background = in.readFloat();
    }

    private void learn(float[] logSpectrum) {
        float loudness = average(logSpectrum);
        float weight = loudness < DIGITAL_SILENCE ? 0 : speechWeight(loudness);
        if (weight == 0) {
            return;
        }
        levelWeight = Math.min(levelWeight + weight, LEVEL_MEMORY_FRAMES);
        level += (loudness - level) * weight / levelWeight;
        shapeWeight = Math.min(shapeWeight + weight, memoryFrames);
        float rate = weight / shapeWeight;
        for (int band = 0; band < shape.length; band++) {
            shape[band] += (logSpectrum[band] - loudness - shape[band]) * rate;
        }
    }

    /** Loud frames count for more, so that speech soon outweighs a breath or a click before it. */
    private float speechWeight(float loudness) {
        boolean first = background == Float.POSITIVE_INFINITY;
        smoothLoudness = first ? loudness : smoothLoudness + (loudness - smoothLoudness) * LOUDNESS_SMOOTHING;
        background = Math.min(background + BACKGROUND_RISE_NATS, smoothLoudness);
        float gate = (loudness - background - SPEECH_FROM_NATS) / (SPEECH_FULLY_NATS - SPEECH_FROM_NATS);
        float emphasis = (float) Math.min(LARGEST_FRAME_WEIGHT, Math.exp(0.25 * (loudness - level)));
        return Math.max(0, Math.min(1, gate)) * emphasis;
    }

    private static float average(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
