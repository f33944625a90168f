package org.sonorant.internal.whisper;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.neural.Gelu;
import org.sonorant.internal.neural.LayerNorm;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.TransformerLayer;
import org.sonorant.internal.neural.TransformerLayer.Buffers;

/** Whisper's encoder: two convolutions, the second with a stride of two, and layers in which all frames see each other. */
record AudioEncoder(Linear conv1, Linear conv2, float[][] positions, List<TransformerLayer> layers, LayerNorm norm) {
    static final int STRIDE = 2;

    private static final int TAPS = 3;

    static AudioEncoder of(Weights weights, WhisperConfig config) {
        return new AudioEncoder(
                weights.convolution("conv1", config.bands(), TAPS),
                weights.convolution("conv2", config.width(), TAPS),
                weights.positions(config.audioPositions()),
                IntStream.range(0, config.encoderLayers())
                        .mapToObj(index -> weights.within("layers." + index).layer())
                        .toList(),
                weights.norm("layer_norm"));
    }

    int widest() {
        return layers.stream().mapToInt(TransformerLayer::widest).reduce(conv1.inputs(), Math::max);
    }

    /** Writes a vector for each of a window's frames to the scratch's residuals. */
    void encode(LogMel.Spectrogram spectrogram, Window window, Scratch scratch) {
        float[][] residuals = scratch.residuals;
        convolve(spectrogram, window, residuals, scratch.buffers);
        TransformerLayer.Attention attention = (queryKeyValues, count, results) -> {
            window.fill(scratch.frames, queryKeyValues, norm.width());
            scratch.frames.attend(queryKeyValues, 0, count, results);
        };
        for (TransformerLayer layer : layers) {
            layer.apply(residuals, window.size(), attention, scratch.buffers);
        }
        norm.apply(residuals, window.size(), residuals);
    }

    private void convolve(LogMel.Spectrogram spectrogram, Window window, float[][] residuals, Buffers buffers) {
        int width = norm.width();
        int bands = conv1.inputs() / TAPS;
        float[][] spectra = new float[window.size()][conv1.inputs()];
        for (int tap = 0; tap < TAPS; tap++) {
            for (int frame = 0; frame < window.size(); frame++) {
                for (int inner = 0; inner < TAPS; inner++) {
                    spectrogram.read(
                            STRIDE * window.positions()[frame] + tap + inner - 2, spectra[frame], inner * bands);
                }
            }
            conv1.apply(spectra, window.size(), buffers.narrow(), buffers.room());
            for (int frame = 0; frame < window.size(); frame++) {
                System.arraycopy(buffers.narrow()[frame], 0, buffers.wide()[frame], tap * width, width);
            }
        }
        // The first frame's first tap lies before the window.
        Arrays.fill(buffers.wide()[0], 0, width, 0);
        Gelu.apply(buffers.wide(), window.size(), TAPS * width);
        conv2.apply(buffers.wide(), window.size(), residuals, buffers.room());
        Gelu.apply(residuals, window.size(), width);
        for (int frame = 0; frame < window.size(); frame++) {
            float[] position = positions[window.positions()[frame]];
            for (int i = 0; i < width; i++) {
                residuals[frame][i] += position[i];
            }
        }
    }
}
