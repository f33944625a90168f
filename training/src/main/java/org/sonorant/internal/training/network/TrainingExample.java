package org.sonorant.internal.training.network;

/**
 * One clip as the network sees it.
 *
 * @param inputs a row of values for each frame
 * @param targets for each frame, the same number of states that share its probability equally, or as many times
 *     {@link #NO_TARGET}
 */
public record TrainingExample(float[] inputs, int[] targets) {
    public static final int NO_TARGET = -1;
}
