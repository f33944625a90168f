package org.sonorant.internal.neural;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.FloatVector;

/** Can be initialised only where vectors and fused multiply-adds are instructions. Emulated, they are far too slow. */
final class FastVectors {
    private static final int LEAST_BITS = 128;

    static {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (FloatVector.SPECIES_PREFERRED.vectorBitSize() < LEAST_BITS
                || !jvm.getVMOption("UseFMA").getValue().equals("true")
                || !jvm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
            throw new UnsupportedOperationException("vectors are not compiled to hardware instructions here");
        }
    }

    private FastVectors() {}
}
