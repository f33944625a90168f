package org.sonorant.internal.frontend;

import static org.sonorant.internal.frontend.Transformer.TAPS;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.neural.ChunkedAttention;
import org.sonorant.internal.neural.Gelu;
import org.sonorant.internal.neural.TransformerLayer.Buffers;

/** Takes one stream's chunks through a transformer, in order: first {@link #embed}, and then {@link #transform}. */
final class TransformerPass {
    private final Transformer encoder;
    private final int width;
    private final ChunkedAttention[] attention;
    private final Buffers buffers;
    private final float[][] neighbours;
    private final float[][] residuals;
    private final float[][] outputs;

    TransformerPass(Transformer encoder) {
        this.encoder = encoder;
        int chunk = encoder.chunkFrames();
        width = encoder.width();
        attention = encoder.blocks().stream()
                .map(block -> new ChunkedAttention(block.heads(), encoder.leftContext(), chunk))
                .toArray(ChunkedAttention[]::new);
        int widest = encoder.blocks().stream()
                .mapToInt(block -> block.layer().widest())
                .reduce(Math.max(encoder.inputs(), encoder.outputs()), Math::max);
        buffers = new Buffers(chunk, width, widest);
        neighbours = new float[chunk][encoder.conv1().inputs()];
        residuals = new float[chunk][width];
        outputs = new float[chunk][encoder.outputs()];
    }

    /** Forgets all earlier chunks. */
    void reset() {
        Arrays.stream(attention).forEach(ChunkedAttention::reset);
    }

    /** Runs the convolutions on a chunk's frames, and returns the residual stream, to which the caller may add. */
    float[][] embed(RecentSpectra recent, int first, int count) {
        for (int tap = 0; tap < TAPS; tap++) {
            for (int frame = 0; frame < count; frame++) {
                recent.read(first + frame, tap, neighbours[frame]);
            }
            encoder.conv1().apply(neighbours, count, buffers.narrow(), buffers.room());
            for (int frame = 0; frame < count; frame++) {
                System.arraycopy(buffers.narrow()[frame], 0, buffers.wide()[frame], tap * width, width);
            }
        }
        Gelu.apply(buffers.wide(), count, TAPS * width);
        encoder.conv2().apply(buffers.wide(), count, residuals, buffers.room());
        Gelu.apply(residuals, count, width);
        for (int frame = 0; frame < count; frame++) {
            for (int i = 0; i < width; i++) {
                residuals[frame][i] += encoder.position()[i];
            }
        }
        return residuals;
    }

    /** Runs the layers on what was embedded. */
    void transform(int count) {
        List<Transformer.Block> blocks = encoder.blocks();
        for (int i = 0; i < attention.length; i++) {
            blocks.get(i).layer().apply(residuals, count, attention[i], buffers);
        }
        encoder.norm().apply(residuals, count, buffers.narrow());
        encoder.bottleneck().apply(buffers.narrow(), count, outputs, buffers.room());
    }

    /** Returns the output for a frame of the latest chunk. */
    float[] output(int frame) {
        return outputs[frame];
    }

    /** Gives the last output again for each frame of a chunk that is left out. */
    void repeatLast(int delayFrames, EncoderStream.Sink sink) {
        for (int framesAgo = outputs.length - 1; framesAgo >= 0; framesAgo--) {
            sink.accept(outputs[outputs.length - 1], framesAgo + delayFrames, 0);
        }
    }
}
