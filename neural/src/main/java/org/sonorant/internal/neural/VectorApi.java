package org.sonorant.internal.neural;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Optional;

/** Makes the classes that need the Vector API, which are compiled apart and may not be usable in this JVM. */
public final class VectorApi {
    /** The system property that keeps the Vector API out of use when it is {@code off}. */
    public static final String SWITCH = "sonorant.vectors";

    private VectorApi() {}

    /** Calls a class's only constructor. Returns nothing if the JVM lacks the module, or would only emulate vectors. */
    public static <T> Optional<T> make(Class<T> type, String className, Object... arguments) {
        if ("off".equals(System.getProperty(SWITCH))) {
            return Optional.empty();
        }
        try {
            Class.forName("org.sonorant.internal.neural.FastVectors");
            Constructor<?> constructor = Class.forName(className).getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            return Optional.of(type.cast(constructor.newInstance(arguments)));
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof LinkageError) {
                return Optional.empty();
            }
            throw new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // The module is absent, its incubating API has changed, or the processor has no vectors.
            return Optional.empty();
        }
    }
}
