package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

/** The buffers of {@link Linear} layers, which have no state of their own. Use one for each thread. */
public final class Workspace {
    /** For each group of vectors, their values side by side. */
    final float[][] factors;

    final float[][] sums;
    final float[][] unpacked;

    /** Makes room for so many vectors at once, in layers with up to {@code size} inputs and outputs. */
    public Workspace(int vectors, int size) {
        factors = new float[(vectors + GROUP - 1) / GROUP][GROUP * size];
        sums = new float[GROUP * factors.length][size + QuantisedMatrix.TILE];
        unpacked = new float[4][size + QuantisedMatrix.TILE];
    }
}
