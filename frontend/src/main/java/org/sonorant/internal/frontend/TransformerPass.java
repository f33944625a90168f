package org.sonorant.internal.frontend;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.internal.neural.Gelu;
import org.sonorant.internal.neural.TransformerLayer;
import org.sonorant.internal.neural.TransformerLayer.Buffers;

/** Takes the ready frames of some streams through a transformer, side by side. Only attention keeps the streams apart. */
final class TransformerPass implements EncoderStream.Pass {
    /** One stream's frames, and where they lie among those of the pass. */
    record Part(ChunkStream stream, int place, int count) {}

    /** Room for some frames. */
    private record Scratch(Buffers buffers, float[][] neighbours, float[][] residuals, float[][] outputs) {}

    private final Transformer encoder;
    private final int width;
    private Scratch scratch;

    TransformerPass(Transformer encoder) {
        this.encoder = encoder;
        width = encoder.width();
        scratch = newScratch(encoder.chunkFrames());
    }

    static List<Part> partsOf(List<? extends EncoderStream> streams) {
        List<Part> parts = new ArrayList<>(streams.size());
        for (EncoderStream stream : streams) {
            parts.add(new Part((ChunkStream) stream, frames(parts), stream.readyFrames()));
        }
        return parts;
    }

    static int frames(List<Part> parts) {
        return parts.isEmpty() ? 0 : parts.get(parts.size() - 1).place + parts.get(parts.size() - 1).count;
    }

    @Override
    public void encode(List<? extends EncoderStream> streams) {
        List<Part> parts = partsOf(streams);
        embed(parts);
        transform(parts);
    }

    /** Runs the convolutions, and returns the residual stream, to which the caller may add. */
    float[][] embed(List<Part> parts) {
        int count = frames(parts);
        scratch = scratch.residuals.length < count ? newScratch(count) : scratch;
        Buffers buffers = scratch.buffers;
        float[][] residuals = scratch.residuals;
        for (int tap = 0; tap < Transformer.TAPS; tap++) {
            for (Part part : parts) {
                for (int frame = 0; frame < part.count; frame++) {
                    part.stream.spectra.read(
                            part.stream.firstReady() + frame, tap, scratch.neighbours[part.place + frame]);
                }
            }
            encoder.conv1().apply(scratch.neighbours, count, buffers.narrow(), buffers.room());
            for (int frame = 0; frame < count; frame++) {
                System.arraycopy(buffers.narrow()[frame], 0, buffers.wide()[frame], tap * width, width);
            }
        }
        Gelu.apply(buffers.wide(), count, Transformer.TAPS * width);
        encoder.conv2().apply(buffers.wide(), count, residuals, buffers.room());
        Gelu.apply(residuals, count, width);
        for (int frame = 0; frame < count; frame++) {
            for (int i = 0; i < width; i++) {
                residuals[frame][i] += encoder.position()[i];
            }
        }
        return residuals;
    }

    /** Runs the layers on what was embedded, and gives each stream its outputs. */
    void transform(List<Part> parts) {
        int count = frames(parts);
        Buffers buffers = scratch.buffers;
        for (int layer = 0; layer < encoder.blocks().size(); layer++) {
            encoder.blocks().get(layer).layer().apply(scratch.residuals, count, attention(parts, layer), buffers);
        }
        encoder.norm().apply(scratch.residuals, count, buffers.narrow());
        encoder.bottleneck().apply(buffers.narrow(), count, scratch.outputs, buffers.room());
        parts.forEach(part -> part.stream.takeOutputs(scratch.outputs, part.place));
    }

    private static TransformerLayer.Attention attention(List<Part> parts, int layer) {
        return (queryKeyValues, count, results) -> {
            for (Part part : parts) {
                part.stream.attention[layer].attend(queryKeyValues, part.place, part.count, results);
            }
        };
    }

    private Scratch newScratch(int frames) {
        int widest = encoder.blocks().stream()
                .mapToInt(block -> block.layer().widest())
                .reduce(Math.max(encoder.inputs(), encoder.outputs()), Math::max);
        return new Scratch(
                new Buffers(frames, width, widest),
                new float[frames][encoder.conv1().inputs()],
                new float[frames][width],
                new float[frames][encoder.outputs()]);
    }
}
