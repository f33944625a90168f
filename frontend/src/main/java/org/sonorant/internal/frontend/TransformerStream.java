package org.sonorant.internal.frontend;

import static org.sonorant.internal.frontend.Transformer.TAPS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.neural.ChunkedAttention;
import org.sonorant.internal.neural.Gelu;
import org.sonorant.internal.neural.TransformerLayer.Buffers;

/** Runs a transformer a chunk at a time. Chunks count from the stream's start, however its audio is cut. */
final class TransformerStream implements EncoderStream {
    private final Transformer encoder;
    private final int chunk;
    private final int width;
    private final RecentSpectra recent;
    private final ChunkedAttention[] attention;
    private final Buffers buffers;
    private final float[][] neighbours;
    private final float[][] residuals;
    private final float[][] outputs;

    TransformerStream(Transformer encoder) {
        this.encoder = encoder;
        chunk = encoder.chunkFrames();
        width = encoder.position().length;
        recent = new RecentSpectra(encoder.bands(), encoder.memoryFrames(), chunk);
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

    @Override
    public void accept(float[] input, Sink sink) {
        recent.add(input);
        if (recent.frames() % chunk != 0) {
            return;
        }
        if (recent.lastChunkIsMoreOfTheSame()) {
            recent.dropLastChunk();
            for (int framesAgo = chunk - 1; framesAgo >= 0; framesAgo--) {
                sink.accept(outputs[chunk - 1], framesAgo);
            }
        } else {
            encode(recent.frames() - chunk, chunk);
            recent.forgetOldFrames();
            send(chunk, sink);
        }
    }

    @Override
    public void flush(Sink sink) {
        int waiting = recent.frames() % chunk;
        if (waiting > 0) {
            encode(recent.frames() - waiting, waiting);
        }
        reset();
        send(waiting, sink);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        recent.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        reset();
        recent.restore(in);
        for (int first = 0; first + chunk <= recent.frames(); first += chunk) {
            encode(first, chunk);
        }
    }

    private void encode(int first, int count) {
        convolve(first, count);
        List<Transformer.Block> blocks = encoder.blocks();
        for (int i = 0; i < attention.length; i++) {
            blocks.get(i).layer().apply(residuals, count, attention[i], buffers);
        }
        encoder.norm().apply(residuals, count, buffers.narrow());
        encoder.bottleneck().apply(buffers.narrow(), count, outputs, buffers.room());
    }

    private void convolve(int first, int count) {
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
    }

    private void send(int count, Sink sink) {
        for (int frame = 0; frame < count; frame++) {
            sink.accept(outputs[frame], count - 1 - frame);
        }
    }

    private void reset() {
        recent.clear();
        Arrays.stream(attention).forEach(ChunkedAttention::reset);
    }
}
