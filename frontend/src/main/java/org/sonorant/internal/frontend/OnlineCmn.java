package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Takes the running mean of speech out of log mel spectra and turns them into cepstra.
 *
 * <p>The mean starts at the model's prior, so the first word is right. Only frames that stand out from the background
 * move it, so a pause leaves it alone, and after a long time without speech it returns to the prior. Its level adapts
 * faster than its shape, because recordings differ far more in level.
 */
public final class OnlineCmn implements SpectralFeatures.Converter {
    private static final float LEVEL_PRIOR_FRAMES = 5;
    private static final float LEVEL_MEMORY_FRAMES = 300;
    private static final float BACKGROUND_RISE_NATS = 0.02f;
    private static final float LOUDNESS_SMOOTHING = 0.3f;
    private static final float SPEECH_FROM_NATS = 1.5f;
    private static final float SPEECH_FULLY_NATS = 3.5f;
    private static final float LARGEST_FRAME_WEIGHT = 4;
    // Quieter frames are a muted device or padding, which says nothing about the room.
    private static final float DIGITAL_SILENCE = -19;
    private static final float ACTIVITY_FRAMES = 1000;
    private static final float LEAST_ACTIVITY = 0.15f;
    private static final float FORGETTING_FRAMES = 400;
    private static final float MOST_NATS = 100;

    private final CmnSettings settings;
    private final float priorLevel;
    private final float floor;
    private final Projection cosineTransform;
    private final float[] shape;
    private final float[] normalised;
    private float shapeWeight;
    private float level;
    private float levelWeight = LEVEL_PRIOR_FRAMES;
    // The share of recent frames that stood out. It starts as that of speech.
    private float activity = 0.5f;
    private float smoothLoudness;
    private float background = Float.POSITIVE_INFINITY;

    public OnlineCmn(CmnSettings settings, int cepstra) {
        this.settings = settings;
        floor = (float) Math.exp(-settings.floorNats());
        shape = settings.priorLogSpectrum().clone();
        shapeWeight = settings.priorFrames();
        priorLevel = average(shape);
        level = priorLevel;
        for (int band = 0; band < shape.length; band++) {
            shape[band] -= level;
        }
        normalised = new float[shape.length];
        cosineTransform = Projection.cosineTransform(cepstra, shape.length);
    }

    /** Learns from a spectrum and writes its cepstra. */
    @Override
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

    @Override
    public void saveActivity(DataOutput out) throws IOException {
        out.writeFloat(activity);
    }

    @Override
    public void restoreActivity(DataInput in) throws IOException {
        activity = SavedFloats.read(in, 0, 1);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        SavedFloats.write(out, shape, shape.length);
        out.writeFloat(shapeWeight);
        out.writeFloat(level);
        out.writeFloat(levelWeight);
        out.writeFloat(smoothLoudness);
        out.writeFloat(background);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (int band = 0; band < shape.length; band++) {
            shape[band] = SavedFloats.read(in, -MOST_NATS, MOST_NATS);
        }
        shapeWeight = SavedFloats.read(in, Float.MIN_NORMAL, Float.MAX_VALUE);
        level = SavedFloats.read(in, -MOST_NATS, MOST_NATS);
        levelWeight = SavedFloats.read(in, Float.MIN_NORMAL, Float.MAX_VALUE);
        smoothLoudness = SavedFloats.read(in, -MOST_NATS, MOST_NATS);
        background = SavedFloats.read(in, -MOST_NATS, Float.POSITIVE_INFINITY);
    }

    private void learn(float[] logSpectrum) {
        float loudness = average(logSpectrum);
        float weight = loudness < DIGITAL_SILENCE ? 0 : speechWeight(loudness);
        activity += (Math.min(1, weight) - activity) / ACTIVITY_FRAMES;
        if (activity < LEAST_ACTIVITY) {
            forget();
        }
        if (weight == 0) {
            return;
        }
        levelWeight = Math.min(levelWeight + weight, LEVEL_MEMORY_FRAMES);
        level += (loudness - level) * weight / levelWeight;
        shapeWeight = Math.min(shapeWeight + weight, settings.memoryFrames());
        float rate = weight / shapeWeight;
        for (int band = 0; band < shape.length; band++) {
            shape[band] += (logSpectrum[band] - loudness - shape[band]) * rate;
        }
    }

    /** Where so little stands out, what did was clatter or the start of a hum, and would mislead the next speaker. */
    private void forget() {
        level += (priorLevel - level) / FORGETTING_FRAMES;
        levelWeight += (LEVEL_PRIOR_FRAMES - levelWeight) / FORGETTING_FRAMES;
        shapeWeight += (settings.priorFrames() - shapeWeight) / FORGETTING_FRAMES;
        for (int band = 0; band < shape.length; band++) {
            shape[band] += (settings.priorLogSpectrum()[band] - priorLevel - shape[band]) / FORGETTING_FRAMES;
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
