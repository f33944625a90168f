package org.sonorant.internal.neural;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.UnaryOperator;

/**
 * Tells whether a JVM compiles all the vector operations of our kernels. It emulates any other, which makes a kernel
 * several times slower than the plain one. Nothing is timed, so every start on a machine makes the same choice.
 *
 * @param flags gives the value of a HotSpot flag, or an empty string if this JVM lacks it
 */
record VectorSupport(String architecture, int javaVersion, UnaryOperator<String> flags) {
    private static final int SVE_FROM_VERSION = 18;

    static VectorSupport ofThisJvm() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return new VectorSupport(
                System.getProperty("os.arch"), Runtime.version().feature(), name -> flag(jvm, name));
    }

    boolean isFast() {
        return compilesWithC2() && is("UseFMA", "true") && convertsIntsToFloats();
    }

    private boolean compilesWithC2() {
        return is("UseCompiler", "true") && is("TieredStopAtLevel", "4") && !is("UseJVMCICompiler", "true");
    }

    /** On x86 that takes AVX, as FMA does. On other processors than these two it is not known to be compiled. */
    private boolean convertsIntsToFloats() {
        return switch (architecture) {
            case "amd64", "x86_64" -> true;
            // See op_sve_supported in HotSpot's aarch64_sve.ad.
            case "aarch64" -> javaVersion >= SVE_FROM_VERSION || is("UseSVE", "0");
            default -> false;
        };
    }

    private boolean is(String flag, String value) {
        return flags.apply(flag).equals(value);
    }

    private static String flag(HotSpotDiagnosticMXBean jvm, String name) {
        try {
            return jvm.getVMOption(name).getValue();
        } catch (IllegalArgumentException unknown) {
            return "";
        }
    }
}
