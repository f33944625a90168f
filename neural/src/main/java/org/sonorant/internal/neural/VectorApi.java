package org.sonorant.internal.neural;

import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Makes the classes that need the Vector API, which are compiled apart and may not be usable in this JVM. */
public final class VectorApi {
    /** The system property that keeps the Vector API out of use when it is {@code off}. */
    public static final String SWITCH = "sonorant.vectors";

    private static final String MODULE = "jdk.incubator.vector";
    private static final AtomicBoolean HAS_ADVISED = new AtomicBoolean();

    private VectorApi() {}

    /** Tells the user, once, if nothing but a flag keeps this JVM from the Vector API. */
    public static void adviseOnce() {
        if (!isSwitchedOff()
                && ModuleLayer.boot().findModule(MODULE).isEmpty()
                && !HAS_ADVISED.getAndSet(true)
                && ModuleFinder.ofSystem().find(MODULE).isPresent()) {
            System.getLogger(VectorApi.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "Sonorant needs about half the CPU time if Java is started with --add-modules " + MODULE
                                    + "; -D" + SWITCH + "=off does without that, and without this line");
        }
    }

    /** Calls a class's only constructor. Returns nothing if the JVM lacks the module, or would only emulate vectors. */
    public static <T> Optional<T> make(Class<T> type, String className) {
        if (isSwitchedOff()) {
            return Optional.empty();
        }
        try {
            Class.forName("org.sonorant.internal.neural.FastVectors");
            Constructor<?> constructor = Class.forName(className).getDeclaredConstructor();
            constructor.setAccessible(true);
            return Optional.of(type.cast(constructor.newInstance()));
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // The module is absent, its incubating API has changed, or the processor has no vectors.
            return Optional.empty();
        }
    }

    private static boolean isSwitchedOff() {
        return "off".equals(System.getProperty(SWITCH));
    }
}
