package org.sonorant.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sonorant.internal.kernel.Kernel.BLOCK;

import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KernelTest {
    @Property(seed = "1", tries = 60)
    void vectorKernelAgreesWithThePlainOne(@ForAll @IntRange(min = 1, max = 43) int size, @ForAll long seed) {
        var random = new Random(seed);
        float[] data = values(4000, random);
        float[] frame = values(size, random);
        float[] loading = values(2 * BLOCK * size, random);
        float[] columns = values(2 + size * (size / 2 + 1), random);
        agree(BLOCK, (kernel, out) -> kernel.distances(data, 3, frame, out));
        agree(17 * BLOCK, (kernel, out) -> kernel.projections(data, 3, frame, loading, BLOCK, out));
        agree(2 * BLOCK, (kernel, out) -> kernel.logDensities(data, 3, size % 13, data, out, BLOCK));
        agree(1, (kernel, out) -> out[0] = kernel.logSumExp(scaled(data, size), BLOCK * (1 + size % 5)));
        agree(BLOCK * (size + 1), (kernel, out) -> kernel.shift(data, 3, frame, out));
        agree(size + 2, (kernel, out) -> kernel.addScaled(frame, 0.7f, out, 2));
        agree(size * size, (kernel, out) -> kernel.addOuterProduct(frame, 0.7f, out));
        agree(size, (kernel, out) -> kernel.multiply(columns, 2, data, 5, size / 2 + 1, out));
    }

    private static void agree(int length, BiConsumer<Kernel, float[]> operation) {
        float[] plain = values(length, new Random(0));
        float[] vector = plain.clone();
        operation.accept(Kernels.plain(), plain);
        operation.accept(Kernels.vector().orElseThrow(), vector);
        assertThat(vector).containsExactly(plain, within(2e-4f));
    }

    private static float[] scaled(float[] values, float scale) {
        var scaled = new float[values.length];
        Kernels.plain().addScaled(values, scale, scaled, 0);
        return scaled;
    }

    private static float[] values(int count, Random random) {
        var values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(-1, 1);
        }
        return values;
    }
}
