package org.sonorant.internal.neural;

import java.util.Arrays;

/** A depthwise convolution over time, for one stream. It sees nothing past the end of a vector's chunk. */
final class ChunkedConvolution {
    /** The taps, oldest first, and the bias, for vectors that have a certain number after them in their chunk. */
    record Filter(float[][] taps, float[] bias) {}

    private final Filter[] filters;
    private final int reach;
    // The vectors before the chunk, and then its own.
    private final float[][] window;

    /** Takes a filter for each number of later vectors, from none to the filter's reach. */
    ChunkedConvolution(Filter[] filters, int chunk) {
        this.filters = filters;
        reach = filters.length - 1;
        window = new float[reach + chunk][filters[0].bias().length];
    }

    /** Forgets all earlier chunks. */
    void reset() {
        for (float[] vector : window) {
            Arrays.fill(vector, 0);
        }
    }

    /** Changes the first {@code count} vectors, which are whole chunks, in place. */
    void apply(float[][] vectors, int count) {
        int chunk = window.length - reach;
        int width = window[0].length;
        for (int start = 0; start < count; start += chunk) {
            for (int place = 0; place < window.length; place++) {
                float[] source = place < reach ? window[place + chunk] : vectors[start + place - reach];
                System.arraycopy(source, 0, window[place], 0, width);
            }
            for (int place = 0; place < chunk; place++) {
                filter(filters[Math.min(reach, chunk - 1 - place)], place, vectors[start + place]);
            }
        }
    }

    private void filter(Filter filter, int oldest, float[] sums) {
        System.arraycopy(filter.bias(), 0, sums, 0, filter.bias().length);
        for (int tap = 0; tap < filter.taps().length; tap++) {
            addProducts(sums, filter.taps()[tap], window[oldest + tap]);
        }
    }

    /** The JIT vectorises this. The kernel's own would allocate its vectors, where two widths of them are in use. */
    static void addProducts(float[] sums, float[] weights, float[] values) {
        for (int i = 0; i < weights.length; i++) {
            sums[i] += weights[i] * values[i];
        }
    }
}
