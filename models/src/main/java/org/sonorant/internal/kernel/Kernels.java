package org.sonorant.internal.kernel;

import java.util.Optional;
import org.sonorant.internal.neural.VectorApi;

/** Chooses the kernel, once. */
public final class Kernels {
    private static final Kernel PLAIN = new PlainKernel();
    private static final Optional<Kernel> VECTOR =
            VectorApi.make(Kernel.class, "org.sonorant.internal.kernel.VectorKernel");

    private Kernels() {}

    public static Kernel best() {
        return VECTOR.orElse(PLAIN);
    }

    public static Kernel plain() {
        return PLAIN;
    }

    /** Returns the vector kernel, if the JVM has the module and the processor can run it at speed. */
    public static Optional<Kernel> vector() {
        return VECTOR;
    }
}
