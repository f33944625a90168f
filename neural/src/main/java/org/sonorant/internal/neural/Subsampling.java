package org.sonorant.internal.neural;

import java.util.Arrays;
import java.util.function.Function;
import org.sonorant.internal.neural.FastConformer.Buffers;

/**
 * Makes one vector of eight spectra, by three convolutions of 3 by 3 that each halve time and frequency. The last two are
 * depthwise separable (Rekesh and others, 2023). It keeps no state, and so reads the seven spectra before them too.
 */
final class Subsampling {
    static final int SPECTRA_READ = 2 * FastConformer.SPECTRA_PER_FRAME - 1;
    private static final int SIDE = 3;

    /** The channels at each time and band after a convolution, band after band. */
    record Planes(float[][] first, float[][] second, float[][] third) {}

    /** Adds one place of the input, times its weights, to the sums of all channels. */
    private interface Input {
        void addTo(float[] sums, int time, int band, float[] weights);
    }

    private record Convolution(float[][] taps, float[] bias, int inputBands) {
        static Convolution of(NamedTensors adapter, String name, int inputBands) {
            float[][] byChannel = adapter.rows(name + ".weight", SIDE * SIDE);
            float[][] taps = new float[SIDE * SIDE][byChannel.length];
            for (int channel = 0; channel < byChannel.length; channel++) {
                for (int tap = 0; tap < taps.length; tap++) {
                    taps[tap][channel] = byChannel[channel][tap];
                }
            }
            return new Convolution(taps, adapter.values(name + ".bias"), inputBands);
        }

        int bands() {
            return (inputBands + 1) / 2;
        }

        /** At a stream's start, the earlier half of the input's times lies before it, and is padded with zeros. */
        void apply(Input input, boolean isStart, float[][] plane) {
            int firstTime = isStart ? plane.length / bands() : 0;
            for (int place = 0; place < plane.length; place++) {
                System.arraycopy(bias, 0, plane[place], 0, bias.length);
                for (int tap = 0; tap < taps.length; tap++) {
                    int time = 2 * (place / bands()) + tap / SIDE;
                    int band = 2 * (place % bands()) + tap % SIDE - 1;
                    if (time >= firstTime && band >= 0 && band < inputBands) {
                        input.addTo(plane[place], time, band, taps[tap]);
                    }
                }
            }
        }

        void applyDepthwise(float[][] input, boolean isStart, float[][] plane) {
            apply(
                    (sums, time, band, weights) ->
                            ChunkedConvolution.addProducts(sums, weights, input[time * inputBands + band]),
                    isStart,
                    plane);
        }
    }

    private final Convolution first;
    private final Convolution second;
    private final Linear secondPointwise;
    private final Convolution third;
    private final Linear thirdPointwise;
    private final LoraLinear embedding;

    Subsampling(NamedTensors adapter, Function<String, QuantisedMatrix> pretrained, String prefix, int bands) {
        first = Convolution.of(adapter, prefix + "subsampling.0", bands);
        second = Convolution.of(adapter, prefix + "subsampling.1", first.bands());
        secondPointwise = adapter.linear(prefix + "subsampling.2");
        third = Convolution.of(adapter, prefix + "subsampling.3", second.bands());
        thirdPointwise = adapter.linear(prefix + "subsampling.4");
        embedding = LoraLinear.of(adapter, pretrained, prefix + "embed");
        if (embedding.inputs() != third.bands() * thirdPointwise.outputs()) {
            throw new IllegalArgumentException("its subsampling does not fit " + bands + " bands");
        }
    }

    int widest() {
        return Math.max(embedding.inputs(), rank());
    }

    /** Returns the rank of its LoRA, which no layer's exceeds. */
    int rank() {
        return embedding.rank();
    }

    Planes newPlanes() {
        int channels = first.bias.length;
        return new Planes(
                new float[SPECTRA_READ / 2 * first.bands()][channels],
                new float[SPECTRA_READ / 4 * second.bands()][channels],
                new float[third.bands()][channels]);
    }

    /** Convolves {@code count} frames from {@code first} into the buffers, from a place on. The spectra start seven before frame 0's own. */
    void convolve(float[][] spectra, boolean isStart, int first, int count, Buffers buffers, int place) {
        for (int frame = 0; frame < count; frame++) {
            convolve(
                    spectra, (first + frame) * FastConformer.SPECTRA_PER_FRAME, isStart && first + frame == 0, buffers);
            float[][] bands = buffers.planes().third;
            for (int band = 0; band < bands.length; band++) {
                for (int channel = 0; channel < bands[band].length; channel++) {
                    buffers.wide()[place + frame][channel * bands.length + band] = bands[band][channel];
                }
            }
        }
    }

    /** Starts the residual stream of the frames that were convolved. */
    void embed(int count, Buffers buffers) {
        float[][] results = buffers.residuals();
        embedding.apply(buffers.wide(), count, results, buffers);
        float scale = (float) Math.sqrt(embedding.outputs());
        for (float[] result : Arrays.copyOf(results, count)) {
            for (int i = 0; i < result.length; i++) {
                result[i] *= scale;
            }
        }
    }

    private void convolve(float[][] spectra, int oldest, boolean isStart, Buffers buffers) {
        Planes planes = buffers.planes();
        first.apply(
                (sums, time, band, weights) -> addScaled(sums, spectra[oldest + time][band], weights),
                isStart,
                planes.first);
        relu(planes.first);
        second.applyDepthwise(planes.first, isStart, planes.second);
        secondPointwise.apply(planes.second, planes.second.length, planes.second, buffers.room());
        relu(planes.second);
        third.applyDepthwise(planes.second, isStart, planes.third);
        thirdPointwise.apply(planes.third, planes.third.length, planes.third, buffers.room());
        relu(planes.third);
    }

    private static void addScaled(float[] sums, float factor, float[] values) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * values[i];
        }
    }

    private static void relu(float[][] plane) {
        for (float[] values : plane) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.max(0, values[i]);
            }
        }
    }
}
