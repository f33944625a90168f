package org.sonorant.internal.kernel;

import java.util.Optional;

/** Chooses the kernel, once. */
public final class Kernels {
    private static final Kernel PLAIN = new PlainKernel();
    private static final Optional<Kernel> VECTOR = loadVectorKernel();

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

    private static Optional<Kernel> loadVectorKernel() {
        try {
            Class<?> type = Class.forName("org.sonorant.internal.kernel.VectorKernel");
            return Optional.of((Kernel) type.getDeclaredConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // The module is absent, its incubating API has changed, or the processor has no vectors.
            return Optional.empty();
        }
    }
}
