package org.sonorant.internal.neural;

import jdk.incubator.vector.FloatVector;

/** Can be initialised only where vectors are instructions. Emulated, they are far too slow. */
final class FastVectors {
    private static final int LEAST_BITS = 128;

    static {
        if (FloatVector.SPECIES_PREFERRED.vectorBitSize() < LEAST_BITS
                || !VectorSupport.ofThisJvm().isFast()) {
            throw new UnsupportedOperationException("vectors are not compiled to hardware instructions here");
        }
    }

    private FastVectors() {}
}
