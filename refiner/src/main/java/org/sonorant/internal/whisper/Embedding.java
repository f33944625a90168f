package org.sonorant.internal.whisper;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.checkpoint.TorchLayers;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.QuantisedMatrix;
import org.sonorant.internal.neural.TransformerLayer.Buffers;

/**
 * A vector in 8 bits for each token, to look up and to score against. It is kept in slices, whose rounding is finer than
 * the whole's would be.
 */
record Embedding(List<Linear> slices) {
    static final int SLICE = 1024;

    static Embedding of(Safetensors tensors, String name) {
        int tokens = tensors.shape(name)[0];
        List<Linear> slices = new ArrayList<>();
        for (int first = 0; first < tokens; first += SLICE) {
            int count = Math.min(SLICE, tokens - first);
            slices.add(TorchLayers.linear(tensors.rows(name, first, count), new float[count]));
        }
        return new Embedding(slices);
    }

    /** Writes the sum of a token's vector and a position's. */
    void embed(int token, float[] position, float[] into) {
        QuantisedMatrix slice = slices.get(token / SLICE).weights();
        for (int i = 0; i < position.length; i++) {
            into[i] = slice.weight(i, token % SLICE) + position[i];
        }
    }

    void score(float[][] vectors, int count, float[][] logits, Buffers buffers) {
        for (int index = 0; index < slices.size(); index++) {
            Linear slice = slices.get(index);
            slice.apply(vectors, count, buffers.wide(), buffers.room());
            for (int vector = 0; vector < count; vector++) {
                System.arraycopy(buffers.wide()[vector], 0, logits[vector], index * SLICE, slice.outputs());
            }
        }
    }
}
